package dev.frontrow.assets;

import static dev.frontrow.assets.Document.triangle;
import static org.assertj.core.api.Assertions.assertThat;

import dev.frontrow.scene.Model;
import dev.frontrow.scene.ModelNode;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.joml.Vector3d;
import org.joml.Vector3f;
import org.junit.jupiter.api.Test;

class GltfNodesTest extends AssetFolder {
    @Test
    void theHierarchyKeepsNamesEmptyNodesAndHiddenMeshes() {
        Model model = read(triangle()
                .set(
                        "nodes",
                        "[{'name':'House','children':[3,1]},{'name':'Door','mesh':0},{'name':'Unused'},{'scale':[1,2,3]}]")
                .set("nodes.1.extensions.KHR_node_visibility.visible", false));

        List<ModelNode> nodes = model.nodes();
        assertThat(nodes).extracting(ModelNode::name).containsExactly("House", "node 3", "Door");
        assertThat(nodes).extracting(ModelNode::parent).containsExactly(null, nodes.get(0), nodes.get(0));
        assertThat(nodes).extracting(ModelNode::isVisible).containsExactly(true, true, false);
        assertThat(nodes.get(1).scale(new Vector3f())).isEqualTo(new Vector3f(1, 2, 3));
        assertThat(nodes.get(2).parts()).hasSize(1);
        assertThat(model.parts()).isEmpty();
    }

    @Test
    void aParentOutsideTheSceneMovesItsChildAndShowsNothing() {
        Model model = read(triangle().set("nodes.1", "{'mesh':0,'children':[0],'translation':[9,0,0]}"));
        assertThat(model.parts()).extracting(part -> part.transform().m30()).containsExactly(9f);
    }

    @Test
    void extrasBecomePlainValues() {
        Model model = read(triangle()
                .set("scenes.0.extras.level", "'Docks'")
                .set("nodes.0.extras", "{'health':3,'locked':true,'gone':null,'loot':[null,'key',{'extras':[1]}]}"));

        assertThat(model.extras()).isEqualTo(Map.of("level", "Docks"));
        assertThat(model.nodes().get(0).extras())
                .containsExactly(
                        Map.entry("health", 3.0),
                        Map.entry("locked", true),
                        Map.entry("loot", Arrays.asList(null, "key", Map.of("extras", List.of(1.0)))));
    }

    @Test
    void extrasOverTheLimitAreLeftOutWithAWarning() {
        // Text that starts with a space is written as it is.
        Model model = read(triangle()
                .set("nodes.0.extras", " {'a':[" + "0,".repeat(1_000_000) + "[{}]],'b':{'c':1}}")
                .set("nodes.0.name", "'After'"));

        assertThat(model.nodes().get(0).extras()).isEmpty();
        assertThat(model.nodes().get(0).name()).isEqualTo("After");
        assertThat(warnings).singleElement().asString().contains("nodes[0] has extras over the limit of 1000000");
    }

    @Test
    void onlyAnOriginOtherThanZeroAddsARoot() {
        Path file = write("model.glb", triangle().glb());
        assertThat(Gltf.reader().origin(new Vector3d()).read(file).nodes()).hasSize(1);
        assertThat(Gltf.reader().origin(new Vector3d(1)).read(file).nodes())
                .extracting(ModelNode::name)
                .containsExactly("(origin)", "node 0");
    }

    @Test
    void aTransformThatOverflowsIsRefusedByItsNode() {
        assertRefused(
                triangle().set("nodes", "[{'scale':[1e30,1,1],'children':[1]},{'scale':[1e30,1,1],'mesh':0}]"),
                "nodes[1] has a transform that overflows");
    }
}
