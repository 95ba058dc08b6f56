package dev.frontrow.scene;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.frontrow.scene.AnimationChannel.Interpolation;
import dev.frontrow.scene.AnimationChannel.Property;
import java.util.Random;
import org.joml.Quaterniond;
import org.junit.jupiter.api.Test;

class AnimationChannelTest {
    @Test
    void rotationsFollowTheShorterArcAtAnEvenSpeed() {
        var random = new Random(1);
        for (int i = 0; i < 2000; i++) {
            Quaterniond from = new Quaterniond().rotateXYZ(random.nextDouble() * 7, random.nextDouble() * 7, 0);
            Quaterniond turn = new Quaterniond().rotateZ(Math.PI * Math.pow(random.nextDouble(), 3) * 0.999);
            Quaterniond to = from.mul(turn, new Quaterniond());
            float sign = random.nextBoolean() ? 1 : -1;
            float[] keys = {
                (float) from.x,
                (float) from.y,
                (float) from.z,
                (float) from.w,
                (float) to.x * sign,
                (float) to.y * sign,
                (float) to.z * sign,
                (float) to.w * sign
            };
            float time = random.nextFloat();
            float[] got = sample(Property.ROTATION, Interpolation.LINEAR, new float[] {0, 1}, keys, time);
            Quaterniond want = from.slerp(to, time, new Quaterniond());
            assertThat(got)
                    .containsExactly(
                            new float[] {(float) want.x, (float) want.y, (float) want.z, (float) want.w},
                            within(5e-5f));
        }
    }

    @Test
    void stepsHoldBetweenUnevenKeysAndBeyondBothEnds() {
        float[] times = {1, 1.1f, 1.2f, 1.2f, 9};
        float[] values = {10, 11, 12, 13, 14};
        float[][] expected = {{0, 10}, {1.05f, 10}, {1.1f, 11}, {1.2f, 13}, {8.9f, 13}, {9, 14}, {99, 14}};
        for (float[] pair : expected) {
            assertThat(sample(Property.MORPH_WEIGHTS, Interpolation.STEP, times, values, pair[0]))
                    .containsExactly(pair[1]);
        }
    }

    @Test
    void aSplineScalesItsTangentsByTheTimeBetweenKeys() {
        // The cube of the time, from 1 to 3, which a cubic gives exactly.
        float[] values = {99, 1, 3, 27, 27, 99};
        assertThat(sample(Property.MORPH_WEIGHTS, Interpolation.CUBIC_SPLINE, new float[] {1, 3}, values, 2.5f))
                .containsExactly(new float[] {15.625f}, within(1e-4f));
    }

    @Test
    void keysThatDoNotFitAreRefusedByName() {
        assertThatThrownBy(() -> sample(Property.SCALE, Interpolation.LINEAR, new float[] {0, 1}, new float[5], 0))
                .hasMessageContainingAll("SCALE", "'node'", "5 floats");
        assertThatThrownBy(() -> sample(Property.SCALE, Interpolation.LINEAR, new float[] {1, 0}, new float[6], 0))
                .hasMessageContaining("back in time");
        assertThatThrownBy(() -> sample(Property.MORPH_WEIGHTS, Interpolation.STEP, new float[0], new float[0], 0))
                .isInstanceOf(IllegalArgumentException.class);
    }

    private static float[] sample(Property property, Interpolation how, float[] times, float[] values, float time) {
        var channel = AnimationChannel.of("node", property, how, times, values);
        float[] value = new float[channel.components()];
        channel.sample(time, value, 0);
        return value;
    }
}
