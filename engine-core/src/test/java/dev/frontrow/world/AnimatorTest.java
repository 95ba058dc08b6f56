package dev.frontrow.world;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.frontrow.scene.AnimationClip;
import dev.frontrow.scene.Animator;
import dev.frontrow.scene.Instance;
import dev.frontrow.scene.Model;
import java.util.List;
import org.joml.Quaternionf;
import org.joml.Vector3f;
import org.junit.jupiter.api.Test;

class AnimatorTest {
    private final World world = new World();
    private final Instance arm = world.add(Puppets.arm());
    private final Animator animator = arm.animator();

    @Test
    void aClipLoopsUnlessToldToHoldItsLastPose() {
        animator.play("Reach");
        world.advance(1.25f);
        assertX("Hand", 2.5f);
        assertThat(animator.isPlaying()).isTrue();
        animator.setLooping(false);
        world.advance(5);
        assertX("Hand", 10);
        assertThat(animator.isPlaying()).isFalse();
    }

    @Test
    void speedCanPauseAndReverseAndSeekingIsClamped() {
        animator.play("Reach").setSpeed(0).seek(7);
        world.advance(0.3f);
        assertX("Hand", 10);
        animator.setSpeed(-2);
        world.advance(0.6f);
        assertThat(animator.time()).isCloseTo(0.8f, within(1e-5f));
    }

    @Test
    void aCrossFadeThatIsInterruptedDoesNotJump() {
        AnimationClip second = Puppets.hold("second", 8, "Hand");
        animator.play(Puppets.hold("first", 4, "Hand")).crossFade(second, 1);
        world.advance(0.25f);
        animator.crossFade(second, 1);
        world.advance(0.25f);
        assertX("Hand", 6);
        animator.crossFade(Puppets.hold("third", 0, "Hand"), 1);
        assertX("Hand", 6);
        world.advance(0.5f);
        assertX("Hand", 4);
        world.advance(0.5f);
        assertX("Hand", 0);
    }

    @Test
    void aNodeThatTheNextClipLeavesAloneFadesToItsRest() {
        animator.play(Puppets.hold("both", 4, "Hand", "Arm")).crossFade(Puppets.hold("hand", 4, "Hand"), 1);
        world.advance(0.75f);
        assertX("Arm", 1);
        assertX("Hand", 4);
        animator.fadeOut(0);
        assertX("Hand", 0);
        assertThat(animator.clip()).isNull();
    }

    @Test
    void anyNumberOfFadesCanStartBeforeOneEnds() {
        for (int i = 1; i <= 20; i++) {
            animator.crossFade(Puppets.hold("clip", i, "Hand"), 1);
            world.advance(0.01f);
        }
        world.advance(1);
        assertX("Hand", 20);
    }

    @Test
    void aLayerMovesOnlyItsMaskByItsWeight() {
        animator.play(Puppets.hold("base", 2, "Hand", "Arm"));
        animator.addLayer("Hand").play(Puppets.hold("top", 6, "Hand", "Arm")).setWeight(0.25f);
        assertX("Arm", 2);
        assertX("Hand", 3);
    }

    @Test
    void whatTheGameSetsHoldsAgainstAClipUntilItIsReset() {
        animator.play("Reach").seek(0.5f);
        arm.node("Hand").setTranslation(new Vector3f(-1, 0, 0));
        assertX("Hand", -1);
        arm.node("Hand").reset();
        assertX("Hand", 5);
    }

    @Test
    void aClipFromAnotherModelFindsItsNodesByNameWhateverTheirOrder() {
        animator.play(AnimationClip.of(
                        "foreign", List.of(Puppets.slide("", 3).forNode("Hand", 0), Puppets.slide("Tail", 1))))
                .seek(1);
        assertX("Hand", 3);
        assertX("Arm", 0);
        assertThatThrownBy(() -> animator.play(Puppets.hold("wag", 1, "Tail")))
                .hasMessageContainingAll("wag", "Tail", "arm");
    }

    @Test
    void aChannelTellsNodesOfOneNameApartByPosition() {
        Model.Builder model = Model.builder("twins");
        model.node("Twin");
        model.node("Twin");
        Instance twins = world.add(model.build());
        twins.animator()
                .play(AnimationClip.of("clip", List.of(Puppets.slide("", 3).forNode("Twin", 1))))
                .seek(1);
        assertThat(twins.model().nodes().stream().map(node -> twins.node(node).translation(new Vector3f()).x))
                .containsExactly(0f, 3f);
    }

    @Test
    void misuseThrowsAndAWrongNameListsTheRightOnes() {
        assertThatThrownBy(() -> animator.play("reach")).hasMessageContaining("'Reach'");
        assertThatThrownBy(() -> arm.node("Foot")).hasMessageContainingAll("'Foot'", "'Hand'");
        assertThatThrownBy(() -> animator.crossFade("Reach", -1)).isInstanceOf(IllegalArgumentException.class);
        assertThatThrownBy(() -> animator.play("Reach").crossFade("Reach", Float.NaN))
                .hasMessageContaining("A fade's length");
        assertThatThrownBy(() -> animator.seek(Float.NaN)).isInstanceOf(IllegalArgumentException.class);
        assertThatThrownBy(() -> world.advance(-1)).isInstanceOf(IllegalArgumentException.class);
        assertThatThrownBy(() -> arm.node("Hand").setRotation(new Quaternionf(0, 0, 0, 0)))
                .isInstanceOf(IllegalArgumentException.class);
        assertThatThrownBy(() -> arm.node(Puppets.arm().nodes().get(0))).isInstanceOf(IllegalArgumentException.class);
        arm.remove();
        assertThatThrownBy(() -> animator.play("Reach")).isInstanceOf(IllegalStateException.class);
    }

    private void assertX(String node, float x) {
        assertThat(arm.node(node).translation(new Vector3f()).x).as(node).isCloseTo(x, within(1e-4f));
    }
}
