"""Elastic and design spectra (§3.2.3; the same in both editions)."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from sismacheck.ntc.domain import Real, require_not_negative, require_positive
from sismacheck.ntc.site import period_coefficient, site_coefficient, stratigraphic_coefficient

GRAVITY = 9.81
LOWEST_DAMPING_FACTOR = 0.55
DESIGN_FLOOR = 0.2
VERTICAL_PERIODS = {"T_B": 0.05, "T_C": 0.15, "T_D": 1.0}


def unbounded_damping_factor(xi: Real) -> Real:
    """η before its floor, with ξ in per cent (§3.2.3.2.1)."""
    require_not_negative(xi=xi)
    return np.sqrt(10 / (5 + xi))


def damping_factor(xi: Real) -> Real:
    """η, with ξ in per cent (§3.2.3.2.1)."""
    return np.maximum(unbounded_damping_factor(xi), LOWEST_DAMPING_FACTOR)


def period_c(c_c: Real, t_c_star: Real) -> Real:
    """T_C in seconds, where the constant-velocity branch starts (§3.2.3.2.1)."""
    require_positive(C_C=c_c, T_C_star=t_c_star)
    return c_c * t_c_star


def period_b(t_c: Real) -> Real:
    """T_B in seconds, where the plateau starts (§3.2.3.2.1)."""
    require_positive(T_C=t_c)
    return t_c / 3


def period_d(a_g: Real) -> Real:
    """T_D in seconds, where the constant-displacement branch starts, with a_g in g (§3.2.3.2.1)."""
    require_positive(a_g=a_g)
    return 4.0 * a_g + 1.6


def vertical_amplification(a_g: Real, f_0: Real) -> Real:
    """F_v, with a_g in g (§3.2.3.2.2)."""
    require_positive(a_g=a_g, F_0=f_0)
    return 1.35 * f_0 * np.sqrt(a_g)


def ground_displacement(a_g: Real, s: Real, t_c: Real, t_d: Real) -> Real:
    """d_g in metres, with a_g in g (§3.2.3.3)."""
    require_positive(a_g=a_g, S=s, T_C=t_c, T_D=t_d)
    return 0.025 * a_g * GRAVITY * s * t_c * t_d


def ground_velocity(a_g: Real, s: Real, t_c: Real) -> Real:
    """v_g in m/s, with a_g in g (§3.2.3.3)."""
    require_positive(a_g=a_g, S=s, T_C=t_c)
    return 0.16 * a_g * GRAVITY * s * t_c


class Shape(NamedTuple):
    """A spectrum's parameters. `amplification` is F_0 for the horizontal components and F_v for the vertical."""

    a_g: Real
    s: Real
    f_0: Real
    amplification: Real
    t_b: Real
    t_c: Real
    t_d: Real


def horizontal_shape(a_g: Real, f_0: Real, t_c_star: Real, soil: str, s_t: Real = 1.0) -> Shape:
    """The horizontal spectrum of a site (§3.2.3.2.1)."""
    t_c = period_c(period_coefficient(soil, t_c_star), t_c_star)
    s = site_coefficient(stratigraphic_coefficient(soil, a_g, f_0), s_t)
    return Shape(a_g, s, f_0, f_0, period_b(t_c), t_c, period_d(a_g))


def vertical_shape(a_g: Real, f_0: Real, s_t: Real = 1.0) -> Shape:
    """The vertical spectrum of a site, whatever its soil (§3.2.3.2.2)."""
    return Shape(a_g, site_coefficient(1.0, s_t), f_0, vertical_amplification(a_g, f_0), *VERTICAL_PERIODS.values())


def _rising(t: Real, shape: Shape, eta: Real) -> Real:
    return _plateau(t, shape, eta) * (t / shape.t_b + 1 / (eta * shape.f_0) * (1 - t / shape.t_b))


def _plateau(t: Real, shape: Shape, eta: Real) -> Real:
    return shape.a_g * shape.s * eta * shape.amplification


def _constant_velocity(t: Real, shape: Shape, eta: Real) -> Real:
    return _plateau(t, shape, eta) * shape.t_c / t


def _constant_displacement(t: Real, shape: Shape, eta: Real) -> Real:
    return _plateau(t, shape, eta) * shape.t_c * shape.t_d / t**2


BRANCHES: tuple[Callable[[Real, Shape, Real], Real], ...] = (
    _rising,
    _plateau,
    _constant_velocity,
    _constant_displacement,
)


def elastic_ordinate(period: Real, shape: Shape, eta: Real = 1.0) -> Real:
    """S_e(T) in g, for one period or an array of them (§3.2.3.2)."""
    require_not_negative(T=period)
    require_positive(eta=eta, **shape._asdict())
    ends = [period < shape.t_b, period < shape.t_c, period < shape.t_d]
    if all(np.ndim(end) == 0 for end in ends):
        return BRANCHES[[*ends, True].index(True)](period, shape, eta)
    with np.errstate(divide="ignore"):
        ordinates = [branch(np.asarray(period), shape, eta) for branch in BRANCHES]
    return np.select(ends, ordinates[:3], ordinates[3])


def unbounded_design_ordinate(period: Real, shape: Shape, q: Real) -> Real:
    """S_d(T) in g, with η replaced by 1/q, before its floor (§3.2.3.5)."""
    require_positive(q=q)
    return elastic_ordinate(period, shape, 1 / q)


def design_ordinate(period: Real, shape: Shape, q: Real) -> Real:
    """S_d(T) in g, at least 0.2·a_g (§3.2.3.5)."""
    return np.maximum(unbounded_design_ordinate(period, shape, q), DESIGN_FLOOR * shape.a_g)
