package io.xvagrid.engine.noise;

import io.xvagrid.engine.market.Days;
import java.util.Arrays;
import java.util.List;

/**
 * The fixed order in which days are drawn: forward at doubling times, then by bisection down to single days. Each day is
 * one node. A split falls on an anchor while there is one, so that grid dates cost one node each.
 */
final class BridgeTree {
    private static final int DOUBLINGS = 9;

    private final int[] anchors;
    private final int[] spine = new int[DOUBLINGS + 1];

    BridgeTree(List<Integer> anchorDays) {
        anchors = anchorDays.stream().mapToInt(Integer::intValue).toArray();
        for (int k = 1; k <= DOUBLINGS; k++) {
            int day = Days.PER_YEAR << (k - 1);
            spine[k] = nearestAnchor(day, day - day / 4, day + day / 4);
        }
    }

    /** The number of days drawn forward, day 0 included. */
    int spineLength() {
        return spine.length;
    }

    int spine(int k) {
        return spine[k];
    }

    /** The node between two days that are more than one apart. */
    int split(int left, int right) {
        return nearestAnchor((left + right) >>> 1, left, right);
    }

    /** The anchor strictly between the bounds that is nearest to the day, or else the day. */
    private int nearestAnchor(int day, int left, int right) {
        int found = Arrays.binarySearch(anchors, day);
        if (found >= 0) {
            return day;
        }
        int next = -found - 1;
        boolean before = next > 0 && anchors[next - 1] > left;
        boolean after = next < anchors.length && anchors[next] < right;
        if (before && (!after || day - anchors[next - 1] <= anchors[next] - day)) {
            return anchors[next - 1];
        }
        return after ? anchors[next] : day;
    }
}
