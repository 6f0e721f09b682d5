"""Linear algebra. These are solvers, whose answers need not be the tightest.

Whatever comes from `np.linalg` is a guess. The proofs are in midpoints and radii: `products.py`
bounds the errors of BLAS, and `upward.py` those of NumPy's elementwise operations.
"""
