package dev.frontrow.benchmarks.micro;

import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import org.junit.jupiter.api.Test;

class AnimateBenchmarkTest {
    @Test
    void bothEnginesReachTheSamePosesAndAFrameBetweenThemIsNoticed() {
        var ours = new FrontrowCrowd();
        var peer = new MonkeyCrowd();
        AnimateBenchmark.checkAgreement(ours, peer);

        ours.frame();
        assertThatIllegalStateException().isThrownBy(() -> AnimateBenchmark.checkAgreement(ours, peer));
    }
}
