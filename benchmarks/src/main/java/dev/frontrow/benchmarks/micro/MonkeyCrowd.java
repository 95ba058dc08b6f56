package dev.frontrow.benchmarks.micro;

import static dev.frontrow.benchmarks.micro.Choreography.CHARACTERS;
import static dev.frontrow.benchmarks.micro.Choreography.JOINTS;
import static dev.frontrow.benchmarks.micro.Choreography.KEYS;

import com.jme3.anim.AnimClip;
import com.jme3.anim.AnimComposer;
import com.jme3.anim.Armature;
import com.jme3.anim.Joint;
import com.jme3.anim.SkinningControl;
import com.jme3.anim.TransformTrack;
import com.jme3.anim.tween.action.BlendAction;
import com.jme3.anim.tween.action.LinearBlendSpace;
import com.jme3.math.Matrix4f;
import com.jme3.math.Quaternion;
import com.jme3.math.Vector3f;
import com.jme3.scene.Node;
import java.util.Arrays;
import org.joml.Quaternionf;
import org.joml.Vector3fc;

/** The {@link Choreography} in jMonkeyEngine. The characters are clones of one, as its asset manager makes them, and share their keys. */
final class MonkeyCrowd {
    private final Node root = new Node();
    private final Armature[] armatures = new Armature[CHARACTERS];

    MonkeyCrowd() {
        Node original = character();
        for (int i = 0; i < CHARACTERS; i++) {
            Node character = original.clone(false);
            AnimComposer composer = character.getControl(AnimComposer.class);
            BlendAction both = composer.actionBlended("both", new LinearBlendSpace(0, 1), "clip 0", "clip 1");
            both.getBlendSpace().setValue(Choreography.blend(i));
            both.setTransitionLength(0);
            composer.setCurrentAction("both");
            composer.setTime(Choreography.start(i));
            armatures[i] = character.getControl(SkinningControl.class).getArmature();
            root.attachChild(character);
        }
    }

    /** Does as {@link FrontrowCrowd#frame}. */
    float frame() {
        root.updateLogicalState(Choreography.FRAME_SECONDS);
        float sum = 0;
        for (Armature armature : armatures) {
            sum += armature.computeSkinningMatrices()[JOINTS - 1].m03;
        }
        return sum;
    }

    /** The most that any number in any skinning matrix differs from ours. */
    float differenceFrom(FrontrowCrowd ours) {
        float most = 0;
        for (int i = 0; i < CHARACTERS; i++) {
            Matrix4f[] matrices = armatures[i].computeSkinningMatrices();
            for (int at = 0; at < 16 * JOINTS; at++) {
                int joint = at / 16;
                int row = at / 4 % 4;
                int column = at % 4;
                most = Math.max(
                        most,
                        Math.abs(matrices[joint].get(row, column)
                                - ours.skinningMatrix(i, joint).get(column, row)));
            }
        }
        return most;
    }

    private static Node character() {
        var joints = new Joint[JOINTS];
        for (int i = 0; i < JOINTS; i++) {
            joints[i] = new Joint("joint " + i);
            joints[i].setLocalTranslation(new Vector3f(0, Choreography.BONE_LENGTH, 0));
            if (Choreography.parent(i) >= 0) {
                joints[Choreography.parent(i)].addChild(joints[i]);
            }
        }
        var armature = new Armature(joints);
        armature.saveBindPose();
        var composer = new AnimComposer();
        composer.addAnimClip(clip(0, joints));
        composer.addAnimClip(clip(1, joints));
        var character = new Node("character");
        character.addControl(composer);
        character.addControl(new SkinningControl(armature));
        return character;
    }

    private static AnimClip clip(int index, Joint[] joints) {
        var tracks = new TransformTrack[JOINTS];
        Arrays.setAll(tracks, joint -> {
            var moves = new Vector3f[KEYS];
            var turns = new Quaternion[KEYS];
            var sizes = new Vector3f[KEYS];
            for (int key = 0; key < KEYS; key++) {
                Quaternionf turn = Choreography.rotation(index, joint, key);
                moves[key] = vector(Choreography.translation(index, joint, key));
                turns[key] = new Quaternion(turn.x, turn.y, turn.z, turn.w);
                sizes[key] = vector(Choreography.scale(index, joint, key));
            }
            return new TransformTrack(joints[joint], Choreography.times(), moves, turns, sizes);
        });
        var clip = new AnimClip("clip " + index);
        clip.setTracks(tracks);
        return clip;
    }

    private static Vector3f vector(Vector3fc vector) {
        return new Vector3f(vector.x(), vector.y(), vector.z());
    }
}
