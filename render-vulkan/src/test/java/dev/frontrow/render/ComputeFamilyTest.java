package dev.frontrow.render;

import static org.assertj.core.api.Assertions.assertThat;

import dev.frontrow.simulator.OwnershipTransfer;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ComputeFamilyTest {
    @ParameterizedTest
    @ValueSource(strings = {"radv,compute-family=yes", "radv,compute-family=yes,transfer-family=yes"})
    void uploadsTakeOneFamilyBesideGraphicsAndTheComputeFamilyIfThereIsNoOther(String profile) {
        try (var stage = new Stage(profile)) {
            stage.scene.add(Props.poster(Props.plain("poster", 16, Props.RED)));

            assertThat(stage.middle()).isEqualTo(Props.RED);
            assertThat(stage.driver.deviceAttempts())
                    .allSatisfy(call -> assertThat(call.queueFamilies()).containsExactly(0, 1));
            assertThat(stage.driver.releases())
                    .extracting(OwnershipTransfer::fromFamily)
                    .containsOnly(1);
            assertThat(stage.driver.acquires()).containsExactlyInAnyOrderElementsOf(stage.driver.releases());
        }
    }
}
