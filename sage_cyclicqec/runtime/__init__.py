r"""
What every long call needs: a time limit, progress, a seed, processes, and safe output
"""
