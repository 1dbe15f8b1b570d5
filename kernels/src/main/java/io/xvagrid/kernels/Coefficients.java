package io.xvagrid.kernels;

/** The constants that both twins compute with. Polynomials list their highest power first. */
final class Coefficients {
    // SplitMix64 (Steele, Lea and Flood).
    static final long GOLDEN_GAMMA = 0x9e3779b97f4a7c15L;
    static final long MIX_FIRST = 0xbf58476d1ce4e5b9L;
    static final long MIX_SECOND = 0x94d049bb133111ebL;

    // Owen scrambling by hash (Laine and Karras): each step lets a bit depend on lower bits only.
    static final int SCRAMBLE_FIRST = 0x3d20adea;
    static final int SCRAMBLE_SECOND = 0x05526c56;
    static final int SCRAMBLE_THIRD = 0x53a22864;

    /** Of a pair of normals' 64 random bits, so many give the angle. The other 38 give radii up to 7.3. */
    static final int ANGLE_BITS = 26;

    /** Each of these, taken from a number in [1, 2), leaves it in the middle of its interval. */
    static final double RADIUS_OFFSET = 1 - 0x1p-39;

    static final double ANGLE_OFFSET = 1.5 - 0x1p-27;

    // The Taylor series of sin x / x and cos x in x^2, within 2e-10 for |x| <= pi / 4.
    static final double S1 = -1.0 / 6;
    static final double S2 = 1.0 / 120;
    static final double S3 = -1.0 / 5040;
    static final double S4 = 1.0 / 362_880;
    static final double S5 = -1.0 / 39_916_800;
    static final double C2 = 1.0 / 24;
    static final double C3 = -1.0 / 720;
    static final double C4 = 1.0 / 40_320;
    static final double C5 = -1.0 / 3_628_800;

    static final long ONE_BITS = Double.doubleToRawLongBits(1.0);
    /** 1 + 2^-33, which puts a number of 32 bits in the middle of its interval. */
    static final long MIDDLE_BITS = ONE_BITS | 1 << 19;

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

    /** Where p (1 - p) is at least this, the normal quantile is a rational function. That holds for 99.8% of draws. */
    static final double BULK_LIMIT = 0x1p-10;

    static final int BULK_TERMS = 13;

    /** There it is (p - 1/2) TOP(r) / BOTTOM(r) with r = p (1 - p): a minimax fit, within 2.3e-13 of the value. */
    static final double[] BULK_TOP = {
        2.656790156997984e21,
        2.4804813560205294e22,
        3.068357104570226e22,
        1.1177749042577352e22,
        1.550461004993196e21,
        9.19992108303216e19,
        2.4673384496798044e18,
        30475381825812408.0,
        171593160965699.2,
        422001081729.46027,
        413124099.7807284,
        132377.07346224465,
        8.373491687592734
    };

    static final double[] BULK_BOTTOM = {
        4.857029305736731e21,
        1.8150586999761076e22,
        1.4758681066256602e22,
        4.100952789349498e21,
        4.663343062258937e20,
        2.3662352957189767e19,
        5.5760692408560883e17,
        6162428100415198.0,
        31416225234628.75,
        70414744531.83408,
        62864825.87251488,
        18201.889503297374,
        1.0
    };

    // The rest follows Wichura's AS 241, without its branch for p < 1e-11, where the error stays below 1e-7.
    static final double TAIL_SHIFT = 1.6;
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
