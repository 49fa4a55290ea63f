"""Finding Gaussians on separate subspaces, by linear algebra on their moments."""
