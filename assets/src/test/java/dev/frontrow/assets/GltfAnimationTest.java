package dev.frontrow.assets;

import static dev.frontrow.assets.Document.FLOAT;
import static dev.frontrow.assets.Document.PRIMITIVE;
import static dev.frontrow.assets.Document.SHORT;
import static dev.frontrow.assets.Document.UNSIGNED_BYTE;
import static dev.frontrow.assets.Document.UNSIGNED_SHORT;
import static dev.frontrow.assets.Document.triangle;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.frontrow.scene.AnimationChannel;
import dev.frontrow.scene.AnimationClip;
import dev.frontrow.scene.JointWeights;
import dev.frontrow.scene.Mesh.Attribute;
import dev.frontrow.scene.Model;
import dev.frontrow.scene.ModelNode;
import dev.frontrow.scene.MorphTarget;
import java.nio.FloatBuffer;
import java.nio.IntBuffer;
import java.util.Collections;
import java.util.List;
import org.joml.Vector3f;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GltfAnimationTest extends AssetFolder {
    @Test
    void aSkinnedMeshRestsWhereItsJointsPutItEvenIfTheSceneOmitsThem() {
        Model model = read(skinned());

        assertThat(model.nodes()).extracting(ModelNode::name).containsExactly("node 0", "hip", "knee");
        assertThat(model.nodes().get(0).skin().node(1)).isEqualTo(2);
        assertThat(model.parts().get(0).transform().transformPosition(new Vector3f(1, 0, 0)))
                .isEqualTo(new Vector3f(2, 3, 0));
        assertThat(model.bounds().max()).isEqualTo(new Vector3f(2, 5, 7));
        assertThat(warnings).isEmpty();
    }

    @Test
    void setsOfJointsAreJoinedForTheVerticesThatAreUsed() {
        JointWeights weights = read(skinned()
                        .attribute("JOINTS_1", "VEC4", UNSIGNED_SHORT, 0, 0, 0, 0, 0, 0, 0, 0, 0, 999, 1, 0)
                        .attribute("WEIGHTS_1", "VEC4", UNSIGNED_BYTE, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 255, 0)
                        .set(PRIMITIVE + ".mode", 0)
                        .indices(UNSIGNED_BYTE, 2))
                .parts()
                .get(0)
                .mesh()
                .jointWeights();

        assertThat(weights.joints()).isEqualTo(IntBuffer.wrap(new int[] {1, 0, 0, 0, 0, 0, 1, 0}));
        assertThat(weights.weights()).isEqualTo(FloatBuffer.wrap(new float[] {0.5f, 0, 0, 0, 0, 0, 0.5f, 0}));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            skins.0.joints    | [1]     | primitives[0] uses joint 1, but the skin of nodes[0] has only 1
            skins.0.joints    | []      | skins[0] has no joints
            skins.0.joints    | [1,9]   | skins[0].joints[1] is 9
            skins.0.joints    | [1,2,2] | with 2 matrices, for 3 joints
            accessors.2.count | 2       | WEIGHTS_0 is accessors[2] with 2 elements
            """)
    void aBrokenSkinIsRefusedByItsPlace(String path, String value, String words) {
        assertRefused(skinned().set(path, value), words);
    }

    @Test
    void morphTargetsHaveNamesSparseDisplacementsAndTheNodesOrTheMeshsWeights() {
        Model model =
                read(morphed().set("nodes.1", "{'mesh':0,'weights':[0,-1]}").set("scenes.0.nodes.1", 1));

        List<MorphTarget> targets = model.parts().get(0).mesh().morphTargets();
        assertThat(targets).extracting(MorphTarget::name).containsExactly("smile", "target 1");
        assertThat(targets.get(0).displacements(Attribute.TANGENT).get(4)).isEqualTo(4);
        assertThat(targets.get(0).displacements(Attribute.NORMAL))
                .as("the mesh has none")
                .isNull();
        assertThat(targets.get(1).displacements(Attribute.POSITION))
                .isEqualTo(FloatBuffer.wrap(new float[] {0, 0, 0, 0, 0, 0, 0, 0, 8}));
        assertThat(model.nodes()).extracting(node -> node.morphWeight(1)).containsExactly(0.25f, -1f);
        assertThat(model.bounds().max().z()).isEqualTo(2);
        assertThat(model.bounds().min().z()).isEqualTo(-8);
    }

    @Test
    void primitivesThatDifferOnlyInTheirTargetsDoNotShareAMesh() {
        Model model = read(morphed().set("meshes.0.primitives.1.attributes", "{'POSITION':0,'TANGENT':1}"));
        assertThat(model.parts())
                .extracting(part -> part.mesh().morphTargets().size())
                .containsExactly(2, 0);
    }

    @Test
    void eachInterpolationAndQuantizedValuesAreRead() {
        Document document = morphed();
        animate(document, 0, "translation", "STEP", document.accessor("VEC3", SHORT, 1, 2, 3, 7, 8, 9));
        animate(document, 1, "rotation", "LINEAR", document.accessor("VEC4", SHORT, 0, 0, 0, 32767, 0, 32767, 0, 0));
        animate(
                document,
                2,
                "weights",
                "CUBICSPLINE",
                document.accessor("SCALAR", UNSIGNED_BYTE, 0, 0, 0, 255, 255, 0, 0, 0, 255, 0, 0, 0));
        AnimationClip clip = read(document).clip("animation 0");

        assertThat(clip.duration()).isEqualTo(2);
        assertSample(clip.channels().get(0), 1, 1, 2, 3);
        assertSample(clip.channels().get(1), 1, 0, 0.7071f, 0, 0.7071f);
        assertSample(clip.channels().get(2), 1, 0.75f, 0.5f);
    }

    @Test
    void aFileOfOnlyAnimationsTellsNodesOfOneNameApart() {
        Document document = new Document()
                .set("asset.version", "'2.0'")
                .set("nodes", "[{'name':'bone'},{'name':'bone','children':[0]}]")
                .set("animations.0.name", "'Walk'");
        animate(document, 0, "scale", "LINEAR", document.accessor("VEC3", FLOAT, 1, 1, 1, 3, 3, 3));
        AnimationChannel channel = read(document).clip("Walk").channels().get(0);

        assertThat(channel.node()).isEqualTo("bone");
        assertThat(channel.nodeIndex()).isEqualTo(1);
    }

    @Test
    void keysMayBeCompressedByMeshopt() {
        Document document = MeshoptFiles.quad(MeshoptFiles.KHR, "INDICES")
                .set("accessors.5", "{'type':'SCALAR','componentType':5126,'count':1}")
                .set("animations.0.samplers.0", "{'input':5,'output':3}")
                .set("animations.0.channels.0", "{'sampler':0,'target':{'node':0,'path':'rotation'}}");
        assertSample(read(document).clips().get(0).channels().get(0), 0, 0, 0, 1, 0);
    }

    @Test
    void keysBeforeTheStartAreDropped() {
        Document document = triangle();
        animate(document, 0, "scale", "STEP", document.accessor("VEC3", FLOAT, 1, 1, 1, 2, 2, 2, 3, 3, 3));
        document.set("animations.0.samplers.0.input", document.accessor("SCALAR", FLOAT, -2, -1, 1));

        assertSample(read(document).clips().get(0).channels().get(0), 0, 2, 2, 2);
        assertThat(warnings).singleElement().asString().contains("samplers[0] has keys before 0 s");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            channels.0.target      | {'path':'pointer'} | channels[0] animates something other
            channels.0.target.node | 1                  | channels[0] moves no node of the scene
            channels.0.target.node | null               | channels[0] moves no node of the scene
            channels.0.target.path | 'weights'          | no morph targets
            samplers.0.output      | 0                  | samplers[0] has no keys, or not as many values
            samplers.0.input       | 1                  | samplers[0] has keys that go back in time
            samplers.0.input       | 2                  | samplers[0] holds NaN
            """)
    void aChannelThatCannotPlayIsLeftOutWithAWarning(String path, String value, String words) {
        Document document = triangle().set("nodes.1", "{}");
        document.accessor("SCALAR", FLOAT, 1, 0);
        document.accessor("SCALAR", FLOAT, 0, Double.NaN);
        animate(document, 0, "scale", "LINEAR", document.accessor("VEC3", FLOAT, 1, 1, 1, 2, 2, 2));

        assertThat(read(document.set("animations.0." + path, value))
                        .clips()
                        .get(0)
                        .channels())
                .isEmpty();
        assertThat(warnings).singleElement().asString().contains("animations[0].", words);
    }

    @Test
    void whatIsOverALimitIsRefusedBeforeItIsRead() {
        assertRefused(
                skinned().set("skins.0.joints", Collections.nCopies(65_537, 1)), "skins[0] has 65537 joints", "65536");
        assertRefused(
                triangle().set(PRIMITIVE + ".targets", Collections.nCopies(4097, "{}")), "4097 morph targets", "4096");
        assertRefused(triangle().set("animations", Collections.nCopies(65_537, "{}")), "65537 animations", "65536");
        Document sets = skinned();
        for (int set = 1; set <= 64; set++) {
            sets.set(PRIMITIVE + ".attributes.JOINTS_" + set, 1).set(PRIMITIVE + ".attributes.WEIGHTS_" + set, 2);
        }
        assertRefused(sets, "attributes has 65 sets of joints", "64");
        Document keys = triangle();
        animate(keys, 0, "scale", "LINEAR", 0);
        assertRefused(keys.set("accessors.1.count", 10_000_001), "samplers[0] has 10000001 keys", "10000000");
    }

    /** The hip carries the first two corners, and the knee the third. */
    private static Document skinned() {
        Document document = triangle()
                .set("nodes", """
                        [{'mesh':0,'skin':0,'translation':[50,0,0]},{'name':'hip','translation':[0,4,0],'children':[2]},
                         {'name':'knee','translation':[0,0,7]}]""")
                .set("skins.0.joints", "[1,2]")
                .attribute("JOINTS_0", "VEC4", UNSIGNED_BYTE, 0, 0, 0, 0, 0, 0, 0, 0, 1, 0, 0, 0)
                .attribute("WEIGHTS_0", "VEC4", FLOAT, 1, 0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0);
        double[] matrices = {
            2, 0, 0, 0, 0, 2, 0, 0, 0, 0, 2, 0, 0, -1, 0, 1, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1
        };
        return document.set("skins.0.inverseBindMatrices", document.accessor("MAT4", FLOAT, matrices));
    }

    private static Document morphed() {
        Document document = triangle().attribute("TANGENT", "VEC4", FLOAT, 1, 0, 0, 1, 1, 0, 0, 1, 1, 0, 0, 1);
        int turns = document.accessor("VEC3", FLOAT, 1, 2, 3, 4, 5, 6, 7, 8, 9);
        int sparse = document.accessor("VEC3", FLOAT, 0, 0, 8);
        int corner = document.view(bytes(2));
        return document.set("accessors." + sparse, """
                        {'type':'VEC3','componentType':5126,'count':3,'sparse':{'count':1,
                         'indices':{'bufferView':%s,'componentType':5121},'values':{'bufferView':%s}}}""".formatted(corner, sparse))
                .set(
                        PRIMITIVE + ".targets",
                        "[{'TANGENT':%s,'NORMAL':%s},{'POSITION':%s}]".formatted(turns, turns, sparse))
                .set("meshes.0.weights", "[0,0.25]")
                .set("meshes.0.extras.targetNames", "['smile']");
    }

    /** Adds a channel for node 0, with keys at 0 and 2 s. */
    private static void animate(Document document, int index, String path, String interpolation, int output) {
        int input = document.accessor("SCALAR", FLOAT, 0, 2);
        document.set(
                        "animations.0.samplers." + index,
                        "{'input':%s,'output':%s,'interpolation':'%s'}".formatted(input, output, interpolation))
                .set(
                        "animations.0.channels." + index,
                        "{'sampler':%s,'target':{'node':0,'path':'%s'}}".formatted(index, path));
    }

    private static void assertSample(AnimationChannel channel, float seconds, float... expected) {
        float[] actual = new float[channel.components()];
        channel.sample(seconds, actual, 0);
        assertThat(actual).containsExactly(expected, within(1e-3f));
    }
}
