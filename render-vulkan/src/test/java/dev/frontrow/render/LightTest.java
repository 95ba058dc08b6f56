package dev.frontrow.render;

import static dev.frontrow.render.Props.GREEN;
import static dev.frontrow.render.Props.assertColor;
import static dev.frontrow.render.Props.at;
import static dev.frontrow.render.Props.linear;
import static dev.frontrow.render.Props.painted;
import static dev.frontrow.render.Props.plain;
import static dev.frontrow.render.Props.red;
import static dev.frontrow.render.Props.square;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.frontrow.scene.ColorSpace;
import dev.frontrow.scene.Environment;
import dev.frontrow.scene.Instance;
import dev.frontrow.scene.Light;
import dev.frontrow.scene.Material;
import dev.frontrow.scene.Material.Slot;
import dev.frontrow.scene.Mesh;
import dev.frontrow.scene.Model;
import dev.frontrow.scene.Texture;
import org.joml.Matrix4f;
import org.joml.Vector3f;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LightTest {
    private static final Vector3f NONE = new Vector3f();
    private static final Vector3f ONE = new Vector3f(1);
    private static final Vector3f INTO = new Vector3f(0, 0, -1);
    private static final Environment DARK =
            Stage.BLACK.withSky(NONE, NONE, NONE).withSun(NONE, INTO);
    /** On a white, rough surface this gives 0.5: 0.96 of it is diffused, 0.01 reflected, and tone mapping leaves that. */
    private static final float HALF = (float) (Math.PI * 0.54 / 0.97);

    @AutoClose
    final Stage stage = new Stage();

    @BeforeEach
    void darken() {
        stage.renderer.setEnvironment(DARK);
    }

    private static Material.Builder matte() {
        return Material.builder("matte");
    }

    private static Texture data(int color) {
        return painted("data", ColorSpace.LINEAR, 2, 2, (x, y) -> color);
    }

    private static Mesh.Builder withNormals() {
        return square().attribute(Mesh.Attribute.NORMAL, 0, 0, 1, 0, 0, 1, 0, 0, 1, 0, 0, 1);
    }

    private double brightness() {
        return linear(red(stage.middle()));
    }

    @ParameterizedTest
    @CsvSource({"true", "false"})
    void aDirectionalLightFollowsTheCosineWithOrWithoutNormals(boolean normals) {
        stage.add((normals ? withNormals() : square()).build(), matte());
        Instance sun = stage.scene.add(Model.of(Light.directional(ONE, HALF, INTO)));
        assertThat(brightness()).isCloseTo(0.5, within(0.015));

        sun.setTransform(new Matrix4f().rotateY((float) Math.PI / 3));
        assertThat(brightness()).isCloseTo(0.23, within(0.015));

        sun.setVisible(false);
        assertThat(stage.middle()).isZero();
    }

    @Test
    void aPointLightFallsWithTheSquareOfItsDistanceAndEndsAtItsRange() {
        stage.add(square().build(), matte());
        Instance bulb = stage.scene.add(Model.of(Light.point(ONE, HALF * 16, NONE)), at(0, 0, 4));
        assertThat(brightness()).isCloseTo(0.5, within(0.015));

        bulb.setTransform(at(0, 0, 8));
        assertThat(brightness()).isCloseTo(0.54 / 4 - 0.04, within(0.01));

        bulb.remove();
        stage.scene.add(Model.of(Light.point(ONE, 1000, new Vector3f(0, 0, 4)).withRange(3.9f)));
        assertThat(stage.middle()).isZero();
    }

    @Test
    void aSpotLightsOnlyItsCone() {
        stage.add(square().build(), matte());
        stage.scene.add(Model.of(Light.spot(ONE, HALF, new Vector3f(0, 0, 1), INTO, 0.2f, 0.4f)));

        assertThat(brightness()).isCloseTo(0.5, within(0.015));
        assertThat(stage.renderer.screenshot().rgb(25, 16)).isZero();
    }

    @Test
    void ofTooManyLightsTheBrightestAtTheCameraAreKept() {
        stage.add(square().build(), matte());
        for (int i = 0; i < 300; i++) {
            stage.scene.add(Model.of(Light.point(ONE, 1, new Vector3f(i, 0, 5000))));
        }
        stage.scene.add(Model.of(Light.point(ONE, HALF * 16, new Vector3f(0, 0, 4))));

        assertThat(brightness()).isCloseTo(0.5, within(0.015));
    }

    @ParameterizedTest
    @CsvSource({
        "0xDA80DA, 1, 0, false, 1", "0xDA80DA, 1, 0, true, 1", "0x80DADA, 0, 1, false, 1", "0x80DADA, 0, 1, true, 1",
        "0xDA80DA,-1, 0, false,-1", "0xDA80DA,-1, 0, true,-1", "0x80DADA, 0, 1, true,-1", "0x80DA00, 0, 1, false, 1"
    })
    void aNormalMapTurnsTheSurfaceTowardsTheLight(int texel, float x, float y, boolean tangents, float mirror) {
        Mesh.Builder mesh = withNormals();
        if (tangents) {
            mesh.attribute(Mesh.Attribute.TANGENT, 1, 0, 0, 1, 1, 0, 0, 1, 1, 0, 0, 1, 1, 0, 0, 1);
        }
        stage.add(mesh.build(), matte().map(Slot.NORMAL, data(texel)), new Matrix4f().scale(mirror, 1, 1));

        stage.renderer.setEnvironment(DARK.withSun(new Vector3f(HALF), new Vector3f(-x, -y, -1)));
        assertThat(brightness()).isCloseTo(0.5, within(0.02));
        stage.renderer.setEnvironment(DARK.withSun(new Vector3f(HALF), new Vector3f(x, y, -1)));
        assertThat(brightness()).isLessThan(0.01);
    }

    @Test
    void theBackOfADoubleSidedSurfaceIsLitFromBehind() {
        stage.add(withNormals().build(), matte().doubleSided(true), new Matrix4f().rotateY((float) Math.PI));
        stage.renderer.setEnvironment(DARK.withSun(new Vector3f(HALF), INTO));

        assertThat(brightness()).isCloseTo(0.5, within(0.015));
    }

    @Test
    void aSurfaceFlattenedByItsTransformIsStillLit() {
        stage.add(Mesh.box("box", 2, 2, 2), matte(), new Matrix4f().scale(1, 1, 0));
        stage.renderer.setEnvironment(DARK.withSun(new Vector3f(HALF), INTO));

        assertThat(brightness()).isCloseTo(0.5, within(0.015));
    }

    @Test
    void occlusionDimsTheSkysLightAndNotWhatIsGivenOff() {
        Vector3f grey = new Vector3f(0.6f);
        stage.renderer.setEnvironment(DARK.withSky(grey, grey, grey));
        stage.add(
                square().build(),
                matte().map(Slot.OCCLUSION, data(0x00FFFF))
                        .emissive(1, 0.5f, 1)
                        .map(Slot.EMISSIVE, plain("glow", 1, GREEN)));

        assertColor(stage.middle(), 0x00BC00);
    }

    @Test
    void smoothMetalMirrorsTheSkyAndTheGroundInItsOwnColour() {
        Vector3f sky = new Vector3f(0.5f, 0, 0.5f);
        stage.renderer.setEnvironment(DARK.withSky(sky, sky, new Vector3f(0.5f, 0.5f, 0)));
        stage.add(
                square().build(),
                matte().baseColor(0, 1, 1, 1).metallic(1).map(Slot.METALLIC_ROUGHNESS, data(0x0000FF)));

        Picture picture = stage.shoot();

        assertColor(picture.rgb(16, 12), 0x0000BC);
        assertColor(picture.rgb(16, 20), 0x00BC00);
    }

    @Test
    void toneMappingKeepsBrightLightApartAndPalesIt() {
        Instance dim = stage.add(square().build(), matte().emissive(1, 0, 0));
        int one = stage.middle();
        dim.remove();
        stage.add(square().build(), matte().emissive(8, 0, 0));
        int eight = stage.middle();

        assertThat(red(one)).isBetween(235, 245);
        assertThat(red(eight)).isGreaterThan(250);
        assertThat(eight & 255).isGreaterThan(150);
    }

    @Test
    void hazeHidesWhatIsAtItsDistance() {
        Vector3f green = new Vector3f(0, 0.5f, 0);
        stage.renderer.setEnvironment(DARK.withSky(green, green, green).withHaze(1));
        stage.add(square().build(), matte().emissive(1, 0, 0));

        assertColor(stage.middle(), 0x00BC00);
    }
}
