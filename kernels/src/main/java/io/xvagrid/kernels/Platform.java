package io.xvagrid.kernels;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;

/** What this JVM and processor offer the kernels. */
public final class Platform {
    private Platform() {}

    /** Whether the JVM was started with {@code --add-modules jdk.incubator.vector}. */
    public static boolean hasVectorModule() {
        return ModuleLayer.boot().findModule("jdk.incubator.vector").isPresent();
    }

    /** Whether fused multiply-add is done in hardware. Without it the kernels are thousands of times slower. */
    public static boolean hasHardwareFma() {
        HotSpotDiagnosticMXBean hotSpot = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
        return hotSpot == null
                || Boolean.parseBoolean(hotSpot.getVMOption("UseFMA").getValue());
    }

    static Kernels fastest() {
        return hasVectorModule() ? VectorKernels.instance() : Kernels.scalar();
    }
}
