package dev.frontrow.assets;

import static dev.frontrow.assets.Document.FLOAT;
import static dev.frontrow.assets.Document.triangle;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.frontrow.scene.Camera;
import dev.frontrow.scene.Lens;
import dev.frontrow.scene.Light;
import dev.frontrow.scene.Model;
import java.nio.file.Path;
import java.util.List;
import org.joml.Vector3d;
import org.joml.Vector3f;
import org.joml.Vector3fc;
import org.junit.jupiter.api.Test;

class GltfSceneTest extends AssetFolder {
    /** A quarter turn about Y, off unit length. It takes +X to -Z, and -Z to -X. */
    private static final String TURN = "'rotation':[0,0.7,0,0.7]";

    private static final String INSTANCES = "nodes.0.extensions.EXT_mesh_gpu_instancing.attributes.";

    @Test
    void aChildIsScaledTurnedAndMovedThenCarriedByItsParent() {
        Model model = read(triangle()
                .set("nodes.0", "{'children':[1],'matrix':[1,0,0,0,0,1,0,0,0,0,1,0,100,0,0,1.0000001]}")
                .set("nodes.1", "{'mesh':0,'translation':[0,5,0],'scale':[-2,1,1]," + TURN + "}"));
        assertNear(tip(model, 0), 100, 5, 2);
        assertThat(model.parts().get(0).transform().determinant()).isNegative();
    }

    @Test
    void aNodeScaledToNothingStillLoads() {
        Model model = read(withCameras().set("nodes.0", "{'mesh':0,'camera':0,'scale':[0,0,0]}"));
        assertThat(model.triangleCount()).isEqualTo(1);
        assertNear(model.cameras().get(0).forward(), 0, 0, -1);
    }

    @Test
    void theDefaultSceneIsReadUnlessAnotherIsAskedFor() {
        Path file = write(
                "two.glb",
                triangle()
                        .set("nodes.1", "{'mesh':0,'translation':[9,0,0]}")
                        .set("scenes.1.nodes", "[1]")
                        .set("scene", 1)
                        .glb());
        assertNear(tip(Gltf.read(file), 0), 10, 0, 0);
        assertNear(tip(Gltf.reader().scene(0).read(file), 0), 1, 0, 0);
        assertRefused(() -> Gltf.reader().scene(2).read(file), "two.glb", "no scene 2");
    }

    @Test
    void eachNodeIsShownOnceWhenTheScenesAreMissingOrListChildren() {
        Document document = triangle().set("nodes", "[{'mesh':0},{'children':[0],'translation':[9,0,0]}]");
        for (String scenes : List.of("null", "[{'nodes':[0,1]}]")) {
            Model model = read(document.set("scenes", scenes));
            assertThat(model.parts()).hasSize(1);
            assertNear(tip(model, 0), 10, 0, 0);
        }
    }

    @Test
    void gpuInstancesBecomePartsUnderTheirNode() {
        Document document = triangle().set("nodes.0.translation", "[0,0,7]");
        document.set(INSTANCES + "TRANSLATION", document.accessor("VEC3", FLOAT, 0, 1, 0, 0, 2, 0));
        document.set(INSTANCES + "SCALE", document.accessor("VEC3", FLOAT, 1, 1, 1, 3, 3, 3));
        assertNear(tip(read(document), 1), 3, 2, 7);
        document.set(INSTANCES + "ROTATION", document.accessor("VEC4", FLOAT, 0, 0, 0, 1, 0, 0.7, 0, 0.7));
        Model model = read(document);
        assertThat(model.triangleCount()).isEqualTo(2);
        assertNear(tip(model, 0), 1, 1, 7);
        assertNear(tip(model, 1), 0, 2, 4);
        assertRefused(document.set("accessors.2.count", 1), "SCALE has 1 instances");
    }

    @Test
    void tooManyInstancesAreRefusedBeforeAnyIsMade() {
        assertRefused(
                triangle()
                        .set("accessors.1", "{'type':'VEC3','componentType':5126,'count':10000001}")
                        .set(INSTANCES + "SCALE", 1),
                "nodes[0]",
                "limit of 10000000");
    }

    @Test
    void camerasKeepTheFilesOrderAndUnusedOnesAreLeftOut() {
        List<Camera> cameras = read(withCameras()
                        .set("nodes.0", "{'camera':2,'children':[1],'translation':[1,2,3],'scale':[5,5,5]}")
                        .set("nodes.1", "{'camera':0," + TURN + "}"))
                .cameras();
        assertThat(cameras)
                .extracting(Camera::lens)
                .containsExactly(
                        new Lens.Perspective(1, 0.5f, Float.POSITIVE_INFINITY), new Lens.Orthographic(3, 0, 9));
        assertNear(cameras.get(0).eye(), 1, 2, 3);
        assertNear(cameras.get(0).forward(), -1, 0, 0);
        assertNear(cameras.get(0).up(), 0, 1, 0);
    }

    @Test
    void anImpossibleLensIsRefused() {
        assertRefused(
                withCameras().set("nodes.0.camera", 0).set("cameras.0.perspective.yfov", 60),
                "cameras[0].perspective",
                "field of view");
    }

    @Test
    void lightsArePosedByTheirNodesWithTheExtensionsDefaults() {
        String light = "extensions.KHR_lights_punctual.";
        List<Light> lights = read(triangle()
                        .set(light + "lights.0", "{'type':'spot','color':[1,0.5,0],'intensity':20,'range':8,'spot':{}}")
                        .set(light + "lights.1", "{'type':'directional'}")
                        .set(light + "lights.2", "{'type':'point','range':0}")
                        .set("nodes.0", "{'children':[1,2],'translation':[1,2,3]," + TURN + "}")
                        .set("nodes.0." + light + "light", 0)
                        .set("nodes.1." + light + "light", 1)
                        .set("nodes.2." + light + "light", 2))
                .lights();
        assertThat(lights)
                .extracting(Light::kind)
                .containsExactly(Light.Kind.SPOT, Light.Kind.DIRECTIONAL, Light.Kind.POINT);
        assertThat(lights).extracting(Light::intensity).containsExactly(20f, 1f, 1f);
        assertThat(lights)
                .extracting(Light::range)
                .containsExactly(8f, Float.POSITIVE_INFINITY, Float.POSITIVE_INFINITY);
        assertThat(lights.get(0).outerAngle()).isEqualTo((float) (Math.PI / 4));
        assertNear(lights.get(0).color(), 1, 0.5f, 0);
        assertNear(lights.get(1).direction(), -1, 0, 0);
        assertNear(lights.get(2).position(), 1, 2, 3);
    }

    @Test
    void aHiddenNodeHidesTheMeshesAndLightsBelowItButNotCameras() {
        String visible = ".extensions.KHR_node_visibility.visible";
        Model model = read(withCameras()
                .set("extensionsRequired", "['KHR_node_visibility']")
                .set("extensions.KHR_lights_punctual.lights.0", "{'type':'point'}")
                .set("nodes", "[{'mesh':0,'children':[1]},{'mesh':0,'children':[2]},{'mesh':0,'camera':0}]")
                .set("nodes.2.extensions.KHR_lights_punctual.light", 0)
                .set("nodes.0" + visible, true)
                .set("nodes.1" + visible, false)
                .set("nodes.2" + visible, true));
        assertThat(model.parts()).hasSize(1);
        assertThat(model.lights()).isEmpty();
        assertThat(model.cameras()).hasSize(1);
    }

    @Test
    void farTranslationsThatCancelLoseNothing() {
        Model model = read(triangle()
                .set("nodes.0", "{'children':[1],'translation':[-6378137,0,0]}")
                .set("nodes.1", "{'mesh':0,'matrix':[1,0,0,0,0,1,0,0,0,0,1,0,6378137.123,0,0,1]}"));
        assertNear(tip(model, 0), 1.123f, 0, 0);
    }

    @Test
    void anOriginMovesPartsLightsAndCamerasBeforeTheyAreRounded() {
        Path file = write(
                "tiles.glb",
                withCameras()
                        .set("extensions.KHR_lights_punctual.lights.0", "{'type':'point'}")
                        .set("nodes.0", "{'children':[1],'translation':[4027893.01,4919474,-307045]}")
                        .set("nodes.1", "{'mesh':0,'camera':0,'translation':[0.1,0.2,0.3]}")
                        .set("nodes.1.extensions.KHR_lights_punctual.light", 0)
                        .glb());
        var chosen = new Vector3d();
        Model model = Gltf.reader().chooseOrigin(chosen::set).read(file);
        assertThat(chosen).isEqualTo(new Vector3d(4027894, 4919475, -307045));
        for (Model each : List.of(model, Gltf.reader().origin(chosen).read(file))) {
            assertNear(tip(each, 0), 0.11f, -0.8f, 0.3f);
            assertNear(each.cameras().get(0).eye(), -0.89f, -0.8f, 0.3f);
            assertNear(each.lights().get(0).position(), -0.89f, -0.8f, 0.3f);
        }
    }

    @Test
    void theOriginStaysWhereMovingItWouldNotHelpEveryMesh() {
        for (String nodes : List.of(
                "[{'mesh':0,'translation':[900,0,0]}]", "[{'mesh':0},{'mesh':0,'translation':[1e7,0,0]}]", "[{}]")) {
            var chosen = new Vector3d(1);
            Gltf.reader()
                    .chooseOrigin(chosen::set)
                    .read(write(
                            "a.glb",
                            triangle().set("scenes", "null").set("nodes", nodes).glb()));
            assertThat(chosen.length()).isZero();
        }
    }

    @Test
    void nodesThatAreNotTreesAreRefused() {
        assertRefused(triangle().set("nodes", "[{'children':[1]},{'children':[0]}]"), "nodes[", "cycle");
        assertRefused(triangle().set("nodes", "[{'children':[0]}]"), "nodes[0]", "cycle");
        assertRefused(triangle().set("nodes", "[{'children':[2]},{'children':[2]},{}]"), "nodes[2]", "both");
    }

    @Test
    void nodesMayBeAsDeepAsTheLimitAndNoDeeper() {
        Document document = triangle();
        for (int node = 0; node < 1023; node++) {
            document.set("nodes." + node, "{'children':[" + (node + 1) + "],'translation':[1,0,0]}");
        }
        assertNear(tip(read(document.set("nodes.1023.mesh", 0)), 0), 1024, 0, 0);
        assertRefused(document.set("nodes.1023.children", "[1024]").set("nodes.1024", "{}"), "limit of 1024");
    }

    private static Document withCameras() {
        return triangle()
                .set("cameras.0", "{'type':'perspective','perspective':{'yfov':1,'znear':0.5}}")
                .set("cameras.1", "{'type':'perspective','perspective':{'yfov':2,'znear':0.5}}")
                .set("cameras.2", "{'type':'orthographic','orthographic':{'xmag':1,'ymag':3,'znear':0,'zfar':9}}");
    }

    /** Where a part puts the triangle's corner at (1, 0, 0). */
    private static Vector3fc tip(Model model, int part) {
        return model.parts().get(part).transform().transformPosition(new Vector3f(1, 0, 0));
    }

    private static void assertNear(Vector3fc actual, float x, float y, float z) {
        assertThat(new float[] {actual.x(), actual.y(), actual.z()})
                .containsExactly(new float[] {x, y, z}, within(1e-4f));
    }
}
