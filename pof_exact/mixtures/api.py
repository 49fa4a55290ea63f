"""The public `mixture`: read moments or samples, and choose between a proof and an estimate."""

import warnings
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

from pof_exact.mixtures.exact import exact_mixture
from pof_exact.mixtures.forward import is_float
from pof_exact.mixtures.moments import Moments, of_forms, of_mapping
from pof_exact.mixtures.result import Mixture
from pof_exact.prove.results import read_rank, read_seed, recording
from pof_exact.reading.convert import read_inputs
from pof_exact.runtime.errors import InputError, OutOfTime
from pof_exact.runtime.progress import stage

# Decimals with a denominator up to the first figure, which a mixture fits to the second, cannot
# have been rounded.
_SHORT_DENOMINATOR, _EXACT_RESIDUAL = 10**9, 1e-12


def mixture(
    m2: Any = None,
    m4: Any = None,
    m6: Any = None,
    *,
    samples: Any = None,
    components: int | None = None,
    exact: bool | None = None,
    columns: Sequence[str | int] | None = None,
    variables: Sequence[Any] | str | None = None,
    seed: int = 0,
    time_limit: float | None = None,
) -> Mixture:
    """Find the weights and covariances of a mixture of centred Gaussians.

    Give the moment forms m_d = E (Y·x)^d, or one mapping from exponents to moments, or `samples`:
    an array, or the path of a .npy or CSV file, of which `columns` may pick some. Exact moments
    give a proof. Samples, floats and rounded decimals give an estimate; `exact` overrides that
    choice for moments. `components` is their number, for a search or an estimate.

    >>> found = mixture("2*x^2", "15*x^4", "210*x^6")
    >>> [(each.weight, each.covariance[0, 0]) for each in found.components]
    [(1/2, 3), (1/2, 1)]
    """
    seed, components = read_seed(seed), read_rank(components, "the number of components")
    with recording(time_limit) as stages:
        try:
            if samples is None:
                if columns is not None:
                    raise InputError("columns can be chosen only from samples")
                moments, floats = _read_moments(m2, m4, m6, variables)
                exact = False if floats and exact is None else exact
                result = from_moments(moments, components, exact, seed)
            elif any(each is not None for each in (m2, m4, m6, variables)) or exact:
                raise InputError("samples give an estimate, and take no moments or variables")
            else:
                result = from_samples(samples, columns, components, seed)[0]
        except OutOfTime:
            reason = "the time limit was reached; try a longer one"
            result = Mixture(status="inconclusive", reason=reason)
    return replace(result, stages=tuple(stages))


def from_moments(
    moments: Moments, components: int | None, exact: bool | None, seed: int
) -> Mixture:
    """Unless `exact` says otherwise, decimals give a proof only if they prove to be unrounded."""
    if exact or (exact is None and not moments.decimals):
        result = exact_mixture(moments.forms, components, seed)
    else:
        from pof_exact.mixtures.rounded import rounded_mixture

        result = rounded_mixture(moments.forms, components, seed)
        short = max(form.denominator for form in moments.forms) <= _SHORT_DENOMINATOR
        fits = result.residual is not None and result.residual < _EXACT_RESIDUAL
        if exact is None and short and fits:
            proved = exact_mixture(moments.forms, components, seed)
            if proved.classes and all(each.field.degree == 1 for each in proved.classes):
                result = proved
        if exact is None and result.status == "estimate":
            note = "the moments have decimals, which are taken to be rounded; ask for exact reading"
            result = replace(result, notes=(f"{note} if they are not", *result.notes))
    return replace(result, variables=moments.forms[0].variables, notes=moments.notes + result.notes)


def _read_moments(m2: Any, m4: Any, m6: Any, variables: Any) -> tuple[Moments, bool]:
    """The moments, and whether any was a float."""
    if isinstance(m2, Mapping) and m4 is None and m6 is None:
        return of_mapping(m2, variables), any(map(is_float, m2.values()))
    if any(each is None for each in (m2, m4, m6)):
        raise InputError("give the forms m2, m4 and m6, or one table of moments, or samples=")
    inputs = read_inputs({"m2": m2, "m4": m4, "m6": m6}, variables)
    forms = of_forms({int(name[1]): form for name, form in inputs.forms.items()})
    return Moments(forms, inputs.decimals, inputs.notes), any(map(is_float, (m2, m4, m6)))


def from_samples(
    source: Any, columns: Sequence[str | int] | None, components: int | None, seed: int
) -> tuple[Mixture, Any]:
    """The estimate, with any warnings among its notes, and the samples as they were read."""
    from pof_exact.mixtures.estimator import CentredGaussianMixture
    from pof_exact.mixtures.samples import read_samples

    with stage("read") as current:
        samples, notes = read_samples(source, columns)
        current.note(f"{len(samples):,} samples with {samples.shape[1]} coordinates")
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", UserWarning)
        fitted = CentredGaussianMixture(components, random_state=seed).fit(samples)
    warned = [str(each.message) for each in caught if each.category is UserWarning]
    for message in warned:
        warnings.warn(message, stacklevel=3)
    result = Mixture(
        status="estimate",
        reason="this is a fit to samples, and proves nothing",
        estimates=tuple(fitted.components_),
        log_likelihood=fitted.lower_bound_,
        notes=(*notes, *warned),
    )
    return result, samples
