package io.xvagrid.kernels;

/** The constants that both twins compute with. Polynomials list their highest power first. */
final class Coefficients {
    // SplitMix64 (Steele, Lea and Flood).
    static final long GOLDEN_GAMMA = 0x9e3779b97f4a7c15L;
    static final long MIX_FIRST = 0xbf58476d1ce4e5b9L;
    static final long MIX_SECOND = 0x94d049bb133111ebL;

    static final long ONE_BITS = Double.doubleToRawLongBits(1.0);
    static final long MANTISSA = (1L << 52) - 1;
    /** Taken from a number in [1, 2), it leaves an odd multiple of 2^-53: never 0 or 1. */
    static final double JUST_BELOW_ONE = 1 - 0x1p-53;

    static final double EXP_LIMIT = 700;
    static final double LOG2_E = 1.4426950408889634;
    static final double LN2_HIGH = 0x1.62e42feep-1;
    static final double LN2_LOW = 0x1.a39ef35793c76p-33;
    /** Adding this rounds to an integer, which then sits in the low bits. */
    static final double ROUNDER = 0x1.8p52;

    // The Taylor series of exp, for |r| <= ln(2) / 2.
    static final double E12 = 1.0 / 479_001_600;
    static final double E11 = 1.0 / 39_916_800;
    static final double E10 = 1.0 / 3_628_800;
    static final double E9 = 1.0 / 362_880;
    static final double E8 = 1.0 / 40_320;
    static final double E7 = 1.0 / 5040;
    static final double E6 = 1.0 / 720;
    static final double E5 = 1.0 / 120;
    static final double E4 = 1.0 / 24;
    static final double E3 = 1.0 / 6;

    static final long SQRT_HALF_BITS = Double.doubleToRawLongBits(Math.sqrt(0.5));
    static final long TWO_52_BITS = Double.doubleToRawLongBits(0x1p52);
    static final double EXPONENT_OFFSET = 0x1p52 + 1023;
    /** ln m = s LOG(s^2), with s = (m - 1) / (m + 1). */
    static final double[] LOG = {2.0 / 19, 2.0 / 17, 2.0 / 15, 2.0 / 13, 2.0 / 11, 2.0 / 9, 2.0 / 7, 2.0 / 5, 2.0 / 3, 2
    };

    // Wichura's algorithm AS 241, without its branch for p < 1e-11, where the error stays below 1e-7.
    static final double CENTRE_WIDTH = 0.425;
    static final double CENTRE_SQUARE = 0.180625;
    static final double TAIL_SHIFT = 1.6;
    static final double[] CENTRE_TOP = {
        2509.0809287301227,
        33430.57558358813,
        67265.7709270087,
        45921.95393154987,
        13731.69376550946,
        1971.5909503065513,
        133.14166789178438,
        3.3871328727963665
    };
    static final double[] CENTRE_BOTTOM = {
        5226.495278852854,
        28729.085735721943,
        39307.89580009271,
        21213.794301586597,
        5394.196021424751,
        687.1870074920579,
        42.31333070160091,
        1
    };
    static final double[] TAIL_TOP = {
        7.745450142783414e-4,
        0.022723844989269184,
        0.2417807251774506,
        1.2704582524523684,
        3.6478483247632045,
        5.769497221460691,
        4.630337846156546,
        1.4234371107496835
    };
    static final double[] TAIL_BOTTOM = {
        1.0507500716444169e-9,
        5.475938084995345e-4,
        0.015198666563616457,
        0.14810397642748008,
        0.6897673349851,
        1.6763848301838038,
        2.053191626637759,
        1
    };

    /** Past this the normal tail is below 1e-25. */
    static final double CDF_LIMIT = 10.5;
    /** The tail beyond x is exp(-x^2 / 2) t CDF(2t - 1), with t = 4 / (4 + x): a Chebyshev fit, within 2e-16. */
    static final double[] CDF = {
        -1.8331012567796963e-08,
        1.2505765013849005e-07,
        -2.6631469690220375e-07,
        -1.8485898332979015e-07,
        1.5019649929037552e-06,
        1.7901854996738492e-07,
        -8.792571566625518e-06,
        -4.751195873823151e-07,
        5.7774437236472566e-05,
        3.333567292854254e-05,
        -0.0004077046325139613,
        -0.0008699230567807642,
        0.0018850472399145307,
        0.015099143721368963,
        0.046630464490016656,
        0.0967843501855736,
        0.15197416049297194,
        0.18882128260393782
    };

    private Coefficients() {}
}
