package io.xvagrid.engine.regulatory;

/** The sectors of Basel's CVA capital, with the risk weights that both its approaches share (MAR50.16 and 50.65). */
public enum CreditSector {
    SOVEREIGN(1, 0.005, 0.02),
    LOCAL_GOVERNMENT(1, 0.01, 0.04),
    FINANCIAL(2, 0.05, 0.12),
    BASIC_MATERIALS(3, 0.03, 0.07),
    CONSUMER(4, 0.03, 0.085),
    TECHNOLOGY(5, 0.02, 0.055),
    HEALTH_CARE(6, 0.015, 0.05),
    OTHER(7, 0.05, 0.12);

    private final int bucket;
    private final double investmentGradeWeight;
    private final double otherWeight;

    CreditSector(int bucket, double investmentGradeWeight, double otherWeight) {
        this.bucket = bucket;
        this.investmentGradeWeight = investmentGradeWeight;
        this.otherWeight = otherWeight;
    }

    /** SA-CVA's, from 1 (MAR50.63). */
    int bucket() {
        return bucket;
    }

    double riskWeight(boolean investmentGrade) {
        return investmentGrade ? investmentGradeWeight : otherWeight;
    }
}
