package dev.frontrow.render;

import static dev.frontrow.render.Props.BLUE;
import static dev.frontrow.render.Props.GREEN;
import static dev.frontrow.render.Props.RED;
import static dev.frontrow.render.Props.WHITE;
import static dev.frontrow.render.Props.assertColor;
import static dev.frontrow.render.Props.at;
import static dev.frontrow.render.Props.plain;
import static dev.frontrow.render.Props.poster;
import static dev.frontrow.render.Props.square;
import static dev.frontrow.render.Props.unlit;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.frontrow.scene.Instance;
import dev.frontrow.scene.Mesh;
import dev.frontrow.scene.Model;
import dev.frontrow.scene.Texture;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.joml.Matrix4f;
import org.junit.jupiter.api.Test;

class UpdateTest {
    @Test
    void everyFrameCanHaveNewPixelsWithMipLevelsToMatch() {
        try (var stage = new Stage()) {
            Texture screen = plain("screen", 255, RED);
            stage.scene.add(poster(screen));
            assertColor(stage.middle(), RED);
            for (int frame = 0; frame < 6; frame++) {
                stage.scene.update(screen, Props.pixels(255 * 255, Props.colorOf(frame)));
                stage.frames(1);
            }
            assertColor(stage.middle(), Props.colorOf(5));
        }
    }

    @Test
    void anUpdateMayComeBeforeTheAssetIsLoadedAndOutlastsItsUnloading() {
        try (var stage = Stage.with("native", "textures.streaming=on")) {
            Texture screen = plain("screen", 256, RED);
            stage.scene.update(screen, Props.pixels(256 * 256, GREEN));
            Instance first = stage.scene.add(poster(screen));
            assertColor(stage.middle(), GREEN);
            first.remove();
            stage.frames(2);
            assertThat(stage.renderer.whereabouts(screen)).isEmpty();
            stage.scene.add(poster(screen));
            stage.frames(30);
            assertColor(stage.middle(), GREEN);
            assertThat(stage.renderer.residentLevel(screen)).hasValue(0);
        }
    }

    @Test
    void updatedVerticesAreDrawnAndCulledWhereTheyNowAre() {
        try (var stage = new Stage()) {
            Mesh mesh = square().build();
            stage.add(mesh, unlit(), at(-30, 0, 0));
            assertColor(stage.middle(), 0);
            stage.scene.update(mesh, Mesh.Attribute.POSITION, new float[] {29, -1, 0, 31, -1, 0, 31, 1, 0, 29, 1, 0});
            assertColor(stage.middle(), WHITE);
        }
    }

    @Test
    void anUpdateThatDoesNotFitIsRefusedAndChangesNothing() {
        try (var stage = new Stage()) {
            Texture screen = plain("screen", 4, RED);
            Mesh mesh = stage.scene.add(poster(screen)).model().parts().get(0).mesh();
            assertThatThrownBy(() -> stage.scene.update(screen, Props.pixels(15, GREEN)))
                    .hasMessageContainingAll("screen", "64", "60");
            assertThatThrownBy(() -> stage.scene.update(mesh, Mesh.Attribute.NORMAL, new float[12]))
                    .hasMessageContaining("NORMAL");
            assertThatThrownBy(() ->
                            stage.scene.update(mesh, Mesh.Attribute.UV0, new float[] {0, 0, 0, 0, 0, 0, 0, Float.NaN}))
                    .hasMessageContaining("NaN");
            assertColor(stage.middle(), RED);
        }
    }

    @Test
    void oneInstanceCanBeHighlightedOrHaveOtherMaterials() {
        Model.Builder builder = Model.builder("shoe");
        var part = new Model.Part(square().build(), unlit().build(), new Matrix4f());
        builder.node("Sole")
                .add(part, Map.of("Blue", unlit(plain("blue", 4, BLUE)).build()));
        Model shoe = builder.build();
        try (var stage = new Stage()) {
            Instance left = stage.scene.add(shoe, at(-1, 0, 0));
            stage.scene.add(shoe, at(1, 0, 0));
            left.setVariant("Blue");
            assertSides(stage, BLUE);
            left.setMaterial(unlit(plain("green", 4, GREEN)).build());
            assertSides(stage, GREEN);
            left.node("Sole").setMaterial(unlit().baseColor(1, 1, 0, 1).build());
            assertSides(stage, 0xFFFF00);
            left.setHighlight(0xFF000000 | RED);
            assertSides(stage, RED);
            left.setHighlight(0);
            left.node("Sole").setMaterial(null);
            left.setMaterial(null);
            left.setVariant(null);
            assertSides(stage, WHITE);
            assertThatThrownBy(() -> left.setVariant("Red")).hasMessageContaining("'Blue'");
        }
    }

    @Test
    void aMaterialThatIsSetInsideAFrameWaitsForTheNext() {
        try (var stage = new Stage()) {
            CompletableFuture<Void> done = stage.scene.stream(poster(plain("red", 4, RED)), new Matrix4f())
                    .thenAccept(instance ->
                            instance.setMaterial(unlit(plain("green", 4, GREEN)).build()));
            stage.framesUntil(done::isDone);
            assertColor(stage.renderer.screenshot().rgb(16, 16), RED);
            assertColor(stage.middle(), GREEN);
        }
    }

    @Test
    void clearingASceneReleasesItsAssets() {
        try (var stage = new Stage()) {
            Texture texture = plain("wall", 4, RED);
            stage.scene.add(poster(texture));
            stage.frames(1);
            stage.scene.clear();
            assertColor(stage.middle(), 0);
            assertThat(stage.renderer.whereabouts(texture)).isEmpty();
        }
    }

    private static void assertSides(Stage stage, int left) {
        Picture picture = stage.shoot();
        assertColor(picture.rgb(8, 16), left);
        assertColor(picture.rgb(24, 16), WHITE);
    }
}
