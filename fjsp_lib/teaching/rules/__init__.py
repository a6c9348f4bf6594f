"""What lessons 04 to 08 share: samples of the initial rules, and judges of a student's rule."""
