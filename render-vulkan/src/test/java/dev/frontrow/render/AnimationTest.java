package dev.frontrow.render;

import static dev.frontrow.render.Props.WHITE;
import static dev.frontrow.render.Props.assertColor;
import static dev.frontrow.render.Props.at;
import static dev.frontrow.render.Props.red;
import static dev.frontrow.render.Props.square;
import static dev.frontrow.render.Props.unlit;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.frontrow.scene.Instance;
import dev.frontrow.scene.JointWeights;
import dev.frontrow.scene.Light;
import dev.frontrow.scene.Mesh;
import dev.frontrow.scene.Model;
import dev.frontrow.scene.ModelNode;
import dev.frontrow.scene.MorphTarget;
import dev.frontrow.scene.SceneNode;
import dev.frontrow.scene.Skin;
import dev.frontrow.settings.MemoryBudget;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.joml.Vector3f;
import org.junit.jupiter.api.Test;

class AnimationTest {
    @Test
    void eachInstanceOfASkinnedMeshIsDrawnInItsOwnPoseByOneCall() {
        try (var stage = new Stage()) {
            Model curtain = Props.curtain(unlit().build());
            Instance upper = stage.scene.add(curtain, at(0, 1, 0));
            stage.scene.add(curtain, at(0, -1, 0));
            upper.animator().play("Pull").setLooping(false);
            stage.scene.advance(0.5f);
            Picture picture = stage.shoot();
            assertThat(width(picture, 8)).isEqualTo(24);
            assertThat(width(picture, 24)).isEqualTo(32);
            assertThat(stage.renderer.statistics().drawCalls()).isOne();
            stage.scene.advance(9);
            assertThat(width(stage.shoot(), 8)).isEqualTo(16);
        }
    }

    @Test
    void aVertexCanFollowAnyNumberOfJoints() {
        int joints = 300;
        int influences = 10;
        Model.Builder model = Model.builder("many");
        List<ModelNode.Builder> nodes =
                IntStream.range(0, joints).mapToObj(i -> model.node("" + i)).toList();
        float[] weights = new float[4 * influences];
        Arrays.fill(weights, 1);
        int[] used = IntStream.range(0, weights.length)
                .map(i -> joints - 1 - i % influences)
                .toArray();
        model.node("Cloth")
                .skin(Skin.of(nodes))
                .add(
                        square().jointWeights(JointWeights.of(influences, used, weights))
                                .build(),
                        unlit().build());
        try (var stage = new Stage()) {
            stage.scene.add(model.build()).node("290").setTranslation(new Vector3f(-5, 0, 0));
            assertThat(width(stage.shoot(), 16)).isEqualTo(24);
        }
    }

    @Test
    void morphTargetsMovePositionsNormalsAndColoursFromTheirWeightsAtRest() {
        Mesh mesh = square().attribute(Mesh.Attribute.NORMAL, 0, 0, 1, 0, 0, 1, 0, 0, 1, 0, 0, 1)
                .attribute(Mesh.Attribute.COLOR, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1)
                .add(MorphTarget.named("narrow").with(Mesh.Attribute.POSITION, 0, 0, 0, -1, 0, 0, -1, 0, 0, 0, 0, 0))
                .add(MorphTarget.named("turn").with(Mesh.Attribute.NORMAL, 1, 0, -1, 1, 0, -1, 1, 0, -1, 1, 0, -1))
                .add(MorphTarget.named("dim")
                        .with(Mesh.Attribute.COLOR, -1, 0, 0, 0, -1, 0, 0, 0, -1, 0, 0, 0, -1, 0, 0, 0))
                .build();
        Model.Builder model = Model.builder("face");
        model.node("Face").morphWeights(0.5f).add(mesh, Props.matt().build());
        try (var stage = new Stage()) {
            stage.renderer.setEnvironment(Stage.DARK.withSun(new Vector3f(2), new Vector3f(0, 0, -1)));
            SceneNode face = stage.scene.add(model.build()).node("Face");
            assertThat(width(stage.shoot(), 16)).isEqualTo(24);
            face.setMorphWeight("turn", 0.5f);
            assertThat(Props.lightOf(stage.middle())).isCloseTo(2 / Math.PI * Math.sqrt(0.5), within(0.01));
            face.setMorphWeight("dim", 1);
            assertThat(red(stage.middle())).isZero();
        }
    }

    @Test
    void aPoseThatBringsAMeshIntoViewIsNotCulled() {
        try (var stage = new Stage()) {
            Instance curtain = stage.scene.add(Props.curtain(unlit().build()), at(-50, 0, 0));
            assertColor(stage.middle(), 0);
            assertThat(stage.renderer.statistics().parts()).isZero();
            curtain.node("Hand").setTranslation(new Vector3f(50, 0, 0));
            assertColor(stage.middle(), WHITE);
        }
    }

    @Test
    void aSkinnedMeshKeepsItsPoseWhenTheAllocatorMovesIt() {
        try (var stage = new Stage("radv")) {
            Model model = Props.curtain(unlit().build());
            Mesh mesh = model.parts().get(0).mesh();
            stage.scene.add(model).animator().play("Pull").seek(0.5f);
            stage.frames(3);
            stage.renderer.allocator().setBudget(MemoryBudget.ofBytes(1024));
            stage.framesUntil(
                    () -> !stage.renderer.whereabouts(mesh).orElseThrow().inVideoHeap());
            stage.frames(3);
            assertThat(width(stage.shoot(), 16)).isEqualTo(24);
        }
    }

    @Test
    void aLightMovesWithItsNode() {
        Model.Builder lamp = Model.builder("lamp");
        lamp.node("Bulb").translation(-0.5, 0, 0.2).add(Light.point(new Vector3f(1), 0.05f, new Vector3f()));
        try (var stage = new Stage()) {
            stage.renderer.setEnvironment(Stage.DARK);
            stage.add(square().build(), Props.matt());
            stage.scene.add(lamp.build()).node("Bulb").setTranslation(new Vector3f(0.5f, 0, 0.2f));
            Picture picture = stage.shoot();
            assertThat(red(picture.rgb(24, 16))).isGreaterThan(100 + red(picture.rgb(8, 16)));
        }
    }

    /** How many pixels of a row are drawn. */
    private static long width(Picture picture, int row) {
        return IntStream.range(0, picture.width())
                .filter(x -> picture.rgb(x, row) != 0)
                .count();
    }
}
