package io.xvagrid.scheduler.store;

/** A scheduler's right to write to a job. It lapses when another claims the job, or the job ends. */
public record Claim(String jobId, long epoch) {
    /** The claim of the owner that a job is stored with. */
    public static Claim first(String jobId) {
        return new Claim(jobId, 0);
    }
}
