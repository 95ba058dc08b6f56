package dev.frontrow.lighting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.frontrow.geometry.CubeFaces;
import dev.frontrow.scene.EnvironmentMap;
import java.nio.ShortBuffer;
import java.util.Arrays;
import java.util.Random;
import java.util.function.UnaryOperator;
import org.joml.Vector3f;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PrefilteredCubeTest {
    private static final int WIDTH = 256;
    private static final int HEIGHT = 128;

    @Test
    void aUniformMapStaysUniform() {
        var cube = PrefilteredCube.of(EnvironmentMap.equirectangular("flat", 1, 1, new float[] {0.5f, 2, 0}));

        assertThat(cube.side()).isEqualTo(64);
        assertThat(cube.levels()).isEqualTo(4);
        ShortBuffer texels = cube.texels();
        assertThat(texels.remaining()).isEqualTo(4 * 6 * (64 * 64 + 32 * 32 + 16 * 16 + 8 * 8));
        short[] all = new short[texels.remaining()];
        texels.get(all);
        short[] halves = {0x3800, 0x4000, 0, 0x3C00};
        short[] expected = new short[all.length];
        for (int i = 0; i < all.length; i++) {
            expected[i] = halves[i % 4];
        }
        assertThat(Arrays.mismatch(all, expected)).isEqualTo(-1);
        assertThat(cube.irradiance()).containsExactly(Arrays.copyOf(new float[] {0.5f, 2, 0}, 27), within(1e-3f));
    }

    @Test
    void facesFollowVulkansOrderAndOrientation() {
        var cube = PrefilteredCube.of(map(panorama(direction -> direction.add(1, 1, 1))));

        // The signs of x, y and z at each face's top left and top right corners.
        String[] corners = {"+++ ++-", "-+- -++", "-+- ++-", "--+ +-+", "-++ +++", "++- -+-"};
        for (int face = 0; face < 6; face++) {
            var signs = new StringBuilder();
            for (int column : new int[] {0, 63}) {
                for (int channel = 0; channel < 3; channel++) {
                    signs.append(texel(cube, 0, face * 64 * 64 + column, channel) > 1 ? '+' : '-');
                }
                signs.append(' ');
            }
            assertThat(signs.toString().strip()).as("face %d", face).isEqualTo(corners[face]);
        }
    }

    @Test
    void aCubeOfAnotherSizeIsResampledAcrossItsEdges() {
        EnvironmentMap smooth = map(panorama(direction -> direction.add(1, 1, 1)));

        assertThat(EnvironmentMap.cube("small", 8, smooth.toCube(8)).toCube(24))
                .containsExactly(smooth.toCube(24), within(0.03f));
        assertThat(EnvironmentMap.cube("large", 50, smooth.toCube(50)).toCube(16))
                .containsExactly(smooth.toCube(16), within(0.005f));
    }

    @Test
    void everyLevelMatchesBruteForceAroundABrightSun() {
        var random = new Random(1);
        float[] rgb = panorama(direction -> new Vector3f(1, direction.y > 0 ? 2 : 0.2f, random.nextFloat()));
        rgb[3 * (39 * WIDTH + 160)] = 50_000; // Where three faces meet.
        EnvironmentMap map = map(rgb);
        var cube = PrefilteredCube.of(map);
        float[] sharp = map.toCube(64);

        for (int level = 1; level < 4; level++) {
            int side = 64 >> level;
            double alpha = Math.pow(1 - Math.sqrt(1 - level / 3.0), 2);
            for (int trial = 0; trial < 60; trial++) {
                int index = trial == 0 ? 0 : random.nextInt(6 * side * side);
                Vector3f normal = direction(index, side);
                double[] sum = new double[4];
                for (int source = 0; source < 6 * 64 * 64; source++) {
                    Vector3f light = direction(source, 64);
                    double nl = Math.max(0, normal.dot(light));
                    double nh = nl > 0
                            ? normal.dot(light.add(normal, new Vector3f()).normalize())
                            : 0;
                    double weight = nl * solidAngle(light, 64) / Math.pow(nh * nh * (alpha * alpha - 1) + 1, 2);
                    for (int channel = 0; channel < 4; channel++) {
                        sum[channel] += weight * (channel < 3 ? sharp[3 * source + channel] : 1);
                    }
                }
                for (int channel = 0; channel < 3; channel++) {
                    assertThat(texel(cube, level, index, channel))
                            .as("level %d, texel %d, channel %d", level, index, channel)
                            .isCloseTo(sum[channel] / sum[3], withinPercentage(6));
                }
            }
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {5, 20, 41, 64})
    void aSunOfOneTexelKeepsItsEnergyOnEveryLevel(int row) {
        // The worst case: resampling may be 3% out, and the narrowest lobe another 4%.
        float[] rgb = new float[3 * WIDTH * HEIGHT];
        rgb[3 * (row * WIDTH + 3 * row)] = 50_000;
        double energy = 50_000 * Math.sin(Math.PI * (row + 0.5) / HEIGHT) * 2 * Math.PI * Math.PI / (WIDTH * HEIGHT);
        var cube = PrefilteredCube.of(map(rgb));

        for (int level = 0; level < cube.levels(); level++) {
            int side = 64 >> level;
            double sum = 0;
            for (int index = 0; index < 6 * side * side; index++) {
                sum += texel(cube, level, index, 0) * solidAngle(direction(index, side), side);
            }
            assertThat(sum).as("level %d", level).isCloseTo(energy, withinPercentage(7));
        }
        assertThat(cube.irradiance()[0] * 4 * Math.PI).isCloseTo(energy, withinPercentage(7));
    }

    @Test
    void irradianceIsTheCosineWeightedMean() {
        var axis = new Vector3f(1, 2, -3).normalize();
        float[] harmonics = PrefilteredCube.of(map(panorama(direction ->
                        new Vector3f(1 + direction.dot(axis), (float) Math.pow(direction.dot(axis), 2), 0))))
                .irradiance();

        for (int index = 0; index < 6 * 3 * 3; index++) {
            Vector3f normal = direction(index, 3);
            double cosine = normal.dot(axis);
            assertThat(irradiance(harmonics, 0, normal)).isCloseTo(1 + cosine * 2 / 3, within(0.005));
            assertThat(irradiance(harmonics, 1, normal)).isCloseTo((1 + cosine * cosine) / 4, within(0.005));
        }
    }

    @Test
    void aSunBeyondTheRangeOfHalvesStaysFiniteAndDoesNotRing() {
        float[] rgb = new float[3 * WIDTH * HEIGHT];
        rgb[3 * (30 * WIDTH + 50)] = Float.MAX_VALUE;
        var cube = PrefilteredCube.of(map(rgb));

        int largest = 0;
        for (ShortBuffer texels = cube.texels(); texels.hasRemaining(); ) {
            largest = Math.max(largest, texels.get() & 0xFFFF);
        }
        assertThat(largest).isEqualTo(0x7BFF);
        float[] harmonics = cube.irradiance();
        for (int index = 0; index < 6 * 16 * 16; index++) {
            assertThat(irradiance(harmonics, 0, direction(index, 16)) / harmonics[0])
                    .isGreaterThan(-0.02);
        }
        assertThat(irradiance(harmonics, 0, panoramaDirection(50, 30)) / harmonics[0])
                .isBetween(3.5, 4.25);
    }

    @Test
    void aMapRefusesTheWrongSizeAndImpossibleLight() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> EnvironmentMap.cube("sky", 2, new float[12]))
                .withMessageContaining("six faces of 2x2 with 12 numbers");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> EnvironmentMap.equirectangular("sky", 1, 1, new float[] {0, Float.NaN, 0}))
                .withMessageContaining("'sky' must be finite");
    }

    static double toDouble(short half) {
        int exponent = half >> 10;
        int fraction = half & 0x3FF;
        return exponent == 0 ? Math.scalb((double) fraction, -24) : Math.scalb(1024.0 + fraction, exponent - 25);
    }

    private static EnvironmentMap map(float[] rgb) {
        return EnvironmentMap.equirectangular("sky", WIDTH, HEIGHT, rgb);
    }

    private static float[] panorama(UnaryOperator<Vector3f> radiance) {
        float[] rgb = new float[3 * WIDTH * HEIGHT];
        for (int i = 0; i < WIDTH * HEIGHT; i++) {
            Vector3f color = radiance.apply(panoramaDirection(i % WIDTH, i / WIDTH));
            for (int channel = 0; channel < 3; channel++) {
                rgb[3 * i + channel] = color.get(channel);
            }
        }
        return rgb;
    }

    private static Vector3f panoramaDirection(int column, int row) {
        double longitude = 2 * Math.PI * ((column + 0.5) / WIDTH - 0.5);
        double polar = Math.PI * (row + 0.5) / HEIGHT;
        return new Vector3f()
                .set(Math.sin(polar) * Math.cos(longitude), Math.cos(polar), Math.sin(polar) * Math.sin(longitude));
    }

    private static Vector3f direction(int index, int side) {
        float s = CubeFaces.center(index % side, side);
        return CubeFaces.direction(
                index / (side * side), s, CubeFaces.center(index / side % side, side), new Vector3f());
    }

    private static double solidAngle(Vector3f direction, int side) {
        double major = Math.abs(direction.get(direction.maxComponent()));
        return 4 * major * major * major / (side * side);
    }

    private static double texel(PrefilteredCube cube, int level, int index, int channel) {
        int start = 0;
        for (int above = 0; above < level; above++) {
            start += 6 * (cube.side() >> above) * (cube.side() >> above);
        }
        return toDouble(cube.texels().get(4 * (start + index) + channel));
    }

    private static double irradiance(float[] harmonics, int channel, Vector3f n) {
        double[] basis = {1, n.y, n.z, n.x, n.x * n.y, n.y * n.z, 3 * n.z * n.z - 1, n.x * n.z, n.x * n.x - n.y * n.y};
        double sum = 0;
        for (int term = 0; term < 9; term++) {
            sum += harmonics[3 * term + channel] * basis[term];
        }
        return sum;
    }
}
