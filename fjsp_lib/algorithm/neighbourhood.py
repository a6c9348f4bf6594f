"""The paper's neighbourhood: one job to its fastest machines, another to random ones."""

from numpy.random import Generator

from fjsp_lib.algorithm.draws import draw
from fjsp_lib.algorithm.encoding import Chromosome, operations_of
from fjsp_lib.algorithm.population import Genes, store
from fjsp_lib.compilation import compiled
from fjsp_lib.model import Shop


@compiled
def reassign(
    shop: Shop, chromosome: Chromosome, greedy_job: int, random_job: int, rng: Generator
) -> Chromosome:
    """Give one job its fastest machines and another random ones. The order stays."""
    operation_row, machine_row = chromosome.operation_row, chromosome.machine_row.copy()
    operations = operations_of(shop, operation_row)
    for place in range(len(operations)):
        if operation_row[place] == greedy_job:
            machine_row[place] = shop.fastest[operations[place]]
        elif operation_row[place] == random_job:
            machine_row[place] = draw(shop.choices[operations[place]], rng)
    return Chromosome(operation_row, machine_row)


@compiled
def neighbour(shop: Shop, chromosome: Chromosome, rng: Generator) -> Chromosome:
    """Draw two different jobs, and reassign them. In a shop of one job, that job is greedy."""
    job_count = len(shop.job_length)
    greedy_job = draw(job_count, rng)
    random_job = (greedy_job + 1 + draw(job_count - 1, rng)) % job_count
    return reassign(shop, chromosome, greedy_job, random_job, rng)


@compiled
def neighbour_all(shop: Shop, genes: Genes, rng: Generator) -> Genes:
    """One neighbour of each chromosome."""
    neighbours = genes.copy()
    for k in range(len(genes)):
        store(neighbour(shop, Chromosome(genes[k, 0], genes[k, 1]), rng), neighbours[k])
    return neighbours
