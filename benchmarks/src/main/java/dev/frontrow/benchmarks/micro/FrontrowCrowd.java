package dev.frontrow.benchmarks.micro;

import static dev.frontrow.benchmarks.micro.Choreography.CHARACTERS;
import static dev.frontrow.benchmarks.micro.Choreography.JOINTS;
import static dev.frontrow.benchmarks.micro.Choreography.KEYS;

import dev.frontrow.animation.JointPalette;
import dev.frontrow.scene.AnimationChannel;
import dev.frontrow.scene.AnimationChannel.Interpolation;
import dev.frontrow.scene.AnimationChannel.Property;
import dev.frontrow.scene.AnimationClip;
import dev.frontrow.scene.Animator;
import dev.frontrow.scene.JointWeights;
import dev.frontrow.scene.Material;
import dev.frontrow.scene.Mesh;
import dev.frontrow.scene.Model;
import dev.frontrow.scene.ModelNode;
import dev.frontrow.scene.Skin;
import dev.frontrow.world.World;
import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.joml.Matrix4f;
import org.joml.Matrix4fc;
import org.joml.Quaternionf;
import org.joml.Vector3f;

/** The {@link Choreography} in a renderer's scene. A frame also fits each character's box, which the peer's does not. */
final class FrontrowCrowd {
    private final World world = new World();
    private final JointPalette[] palettes = new JointPalette[CHARACTERS];

    FrontrowCrowd() {
        Model model = model();
        for (int i = 0; i < CHARACTERS; i++) {
            Animator animator = world.add(model, new Matrix4f().translation(3f * (i % 25), 0, 0.12f * i))
                    .animator();
            animator.play(model.clips().get(0)).seek(Choreography.start(i));
            animator.addLayer()
                    .play(model.clips().get(1))
                    .seek(Choreography.start(i))
                    .setWeight(Choreography.blend(i));
            // Parts are numbered as they were added.
            palettes[i] = Objects.requireNonNull(
                    Objects.requireNonNull(world.parts().deformation(i)).palette());
        }
        world.takeRequests(part -> {}).forEach(request -> world.assets().markLoaded(request.id()));
        world.admit();
    }

    /** Advances and poses every character, and returns a number that depends on all their skinning matrices' being made. */
    float frame() {
        world.advance(Choreography.FRAME_SECONDS);
        world.settle();
        float sum = 0;
        for (JointPalette palette : palettes) {
            sum += palette.matrices()[JOINTS - 1].m30();
        }
        return sum;
    }

    Matrix4fc skinningMatrix(int character, int joint) {
        return palettes[character].matrices()[joint];
    }

    private static Model model() {
        Model.Builder model = Model.builder("character");
        List<ModelNode.Builder> joints = new ArrayList<>();
        for (int joint = 0; joint < JOINTS; joint++) {
            int parent = Choreography.parent(joint);
            joints.add(
                    (parent < 0 ? model.node(name(joint)) : joints.get(parent).child(name(joint)))
                            .translation(0, Choreography.BONE_LENGTH, 0));
        }
        // A vertex for each joint, so that every one counts towards the box.
        Mesh mesh = Mesh.builder("body")
                .attribute(Mesh.Attribute.POSITION, new float[3 * JOINTS])
                .jointWeights(JointWeights.of(1, IntStream.range(0, JOINTS).toArray(), new float[JOINTS]))
                .build();
        model.node("body").add(mesh, Material.builder("skin").build()).skin(Skin.of(joints));
        return model.add(clip(0)).add(clip(1)).build();
    }

    private static AnimationClip clip(int clip) {
        List<AnimationChannel> channels = new ArrayList<>();
        for (int joint = 0; joint < JOINTS; joint++) {
            FloatBuffer moves = FloatBuffer.allocate(3 * KEYS);
            FloatBuffer turns = FloatBuffer.allocate(4 * KEYS);
            FloatBuffer sizes = FloatBuffer.allocate(3 * KEYS);
            for (int key = 0; key < KEYS; key++) {
                Vector3f move = Choreography.translation(clip, joint, key);
                Quaternionf turn = Choreography.rotation(clip, joint, key);
                Vector3f size = Choreography.scale(clip, joint, key);
                moves.put(move.x).put(move.y).put(move.z);
                turns.put(turn.x).put(turn.y).put(turn.z).put(turn.w);
                sizes.put(size.x).put(size.y).put(size.z);
            }
            channels.add(channel(joint, Property.TRANSLATION, moves.array()));
            channels.add(channel(joint, Property.ROTATION, turns.array()));
            channels.add(channel(joint, Property.SCALE, sizes.array()));
        }
        return AnimationClip.of("clip " + clip, channels);
    }

    private static AnimationChannel channel(int joint, Property property, float[] values) {
        return AnimationChannel.of(name(joint), property, Interpolation.LINEAR, Choreography.times(), values);
    }

    private static String name(int joint) {
        return "joint " + joint;
    }
}
