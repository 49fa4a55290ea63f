"""What the estimator needs of scikit-learn's own classes. The package works without them."""

from sklearn import exceptions
from sklearn.utils import Tags, TargetTags

from pof_exact.runtime.errors import InputError


class NotFittedError(InputError, exceptions.NotFittedError):  # type: ignore[misc]
    """An estimator was used before `fit`."""


def density_tags() -> Tags:
    return Tags(estimator_type="density_estimator", target_tags=TargetTags(required=False))
