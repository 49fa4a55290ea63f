"""Mixtures of centred Gaussians, from exact moments, rounded moments or samples."""
