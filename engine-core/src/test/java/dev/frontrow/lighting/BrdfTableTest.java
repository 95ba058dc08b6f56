package dev.frontrow.lighting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.ShortBuffer;
import org.joml.Vector3d;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BrdfTableTest {
    private static final ShortBuffer TABLE = BrdfTable.texels();

    @ParameterizedTest
    @CsvSource({"31, 31", "31, 8", "16, 16", "2, 28", "3, 10", "24, 20", "8, 7"})
    void matchesTheLobesSummedOverTheHemisphere(int column, int row) {
        double nv = (column + 0.5) / 32;
        double alpha = Math.pow((row + 0.5) / 32, 2);
        double a2 = alpha * alpha;
        int steps = 300;
        double[] expected = {0, 0, 0, 1};
        for (int ring = 0; ring < steps; ring++) {
            double polar = (ring + 0.5) / steps * Math.PI / 2;
            double nl = Math.cos(polar);
            double weight = nl * Math.sin(polar) * Math.PI * Math.PI / (steps * steps);
            for (int sector = 0; sector < steps; sector++) {
                double azimuth = (sector + 0.5) / steps * Math.PI;
                var view = new Vector3d(Math.sqrt(1 - nv * nv), 0, nv);
                var half = new Vector3d(Math.sin(polar) * Math.cos(azimuth), Math.sin(polar) * Math.sin(azimuth), nl);
                half.add(view).normalize();
                double ggx = a2 / (Math.PI * Math.pow(half.z * half.z * (a2 - 1) + 1, 2));
                double smith =
                        0.5 / (nl * Math.sqrt(a2 + (1 - a2) * nv * nv) + nv * Math.sqrt(a2 + (1 - a2) * nl * nl));
                double fresnel = Math.pow(1 - view.dot(half), 5);
                double charlie = (2 + 1 / alpha) * Math.pow(1 - half.z * half.z, 0.5 / alpha) / (2 * Math.PI);
                expected[0] += weight * ggx * smith * (1 - fresnel);
                expected[1] += weight * ggx * smith * fresnel;
                expected[2] += weight * charlie / (4 * (nl + nv - nl * nv));
            }
        }

        for (int channel = 0; channel < 4; channel++) {
            assertThat(PrefilteredCubeTest.toDouble(TABLE.get(4 * (32 * row + column) + channel)))
                    .as("channel %d", channel)
                    .isCloseTo(expected[channel], within(0.012));
        }
    }
}
