package eddyline.linear;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class LatticeTest {
    private final Lattice box = new Lattice(new double[][] {{1, 2}, {3, 5, 7}, {11, 13, 17, 19}}, false, true, false);

    @Test
    void numbersTheFirstAxisFastest() {
        int node = (3 * 3 + 2) * 2 + 1;
        assertThat(new int[] {box.index(node, 0), box.index(node, 1), box.index(node, 2)})
                .containsExactly(1, 2, 3);
        assertThat(new int[] {box.stride(0), box.stride(1), box.stride(2), box.size})
                .containsExactly(1, 2, 6, 24);
        assertThat(box.crossSection(node, 1)).isEqualTo(2 * 19);
    }

    @Test
    void putsEachNodeOnOneLineAlongEachAxis() {
        for (int axis = 0; axis < box.axes; axis++) {
            for (int node = 0; node < box.size; node++) {
                assertThat(box.line(node, axis)).isBetween(0, box.lines(axis) - 1);
                assertThat(box.node(axis, box.index(node, axis), box.line(node, axis)))
                        .isEqualTo(node);
            }
        }
    }
}
