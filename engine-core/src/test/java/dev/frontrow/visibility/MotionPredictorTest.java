package dev.frontrow.visibility;

import static org.assertj.core.api.Assertions.assertThat;

import org.joml.Vector3f;
import org.junit.jupiter.api.Test;

class MotionPredictorTest {
    private static final Vector3f EAST = new Vector3f(1, 0, 0);

    private final MotionPredictor forecast = new MotionPredictor();

    @Test
    void theChanceFallsWithDistanceAndOnlyALittleBehindTheBack() {
        forecast.follow(new Vector3f(), EAST, 100);
        assertThat(chance(0, 0)).isEqualTo(1);
        assertThat(chance(-30, 0)).isLessThan(chance(30, 0)).isGreaterThan(chance(60, 0));
        assertThat(chance(-100, 0)).isPositive();
        assertThat(chance(120, 0)).isZero();
        assertThat(forecast.chance(500, 0, 0, 500)).isEqualTo(1);
    }

    @Test
    void travelReachesASecondAheadAndAJumpForgetsIt() {
        for (int x = -60; x <= 0; x++) {
            assertThat(forecast.follow(new Vector3f(x, 0, 0), EAST, 100)).isEqualTo(x == -60);
        }
        assertThat(chance(160, 0)).isPositive();
        assertThat(chance(-120, 0)).isZero();

        assertThat(forecast.follow(new Vector3f(0, 0, 1000), EAST, 100)).isTrue();
        assertThat(chance(160, 1000)).isZero();
    }

    @Test
    void aTurnFavoursTheSideThatItIsHeadingFor() {
        for (int frame = -20; frame <= 0; frame++) {
            forecast.follow(new Vector3f(), new Vector3f().set(Math.cos(frame / 30.0), 0, Math.sin(frame / 30.0)), 100);
        }
        assertThat(chance(0, 80)).isGreaterThan(chance(0, -80));
    }

    private float chance(float x, float z) {
        return forecast.chance(x, 0, z, 0);
    }
}
