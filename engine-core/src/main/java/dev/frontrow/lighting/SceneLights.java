package dev.frontrow.lighting;

import dev.frontrow.scene.Light;
import dev.frontrow.world.ShownParts;
import dev.frontrow.world.World;
import java.util.ArrayList;
import java.util.List;
import org.joml.Matrix4fc;
import org.joml.Vector3f;
import org.joml.Vector3fc;

/** The lights that shine in one frame, each under its position in the list, with where it stands in the world. */
public final class SceneLights implements ShownParts.LightVisitor {
    /** One light. The objects are reused from frame to frame. */
    public static final class Entry {
        private final Vector3f position = new Vector3f();
        private final Vector3f direction = new Vector3f();
        private Light light;
        private boolean castsShadow;

        private Entry(Light light) {
            this.light = light;
        }

        /** Its kind, colour, range and cone. */
        public Light light() {
            return light;
        }

        public Vector3fc position() {
            return position;
        }

        /** A unit vector, or zero for a light that has been scaled to nothing. */
        public Vector3fc direction() {
            return direction;
        }

        boolean isDirectional() {
            return light.kind() == Light.Kind.DIRECTIONAL;
        }

        boolean castsShadow() {
            return castsShadow && !isDirectional();
        }

        /** Its intensity in its strongest colour. */
        float strength() {
            return light.intensity() * light.color().get(light.color().maxComponent());
        }

        /** Where it has faded out, or to {@code least} after an exposure if that is nearer. */
        float reach(float exposure, float least) {
            return Math.min(light.range(), (float) Math.sqrt(strength() * exposure / least));
        }
    }

    private final List<Entry> entries = new ArrayList<>();
    private int size;

    /** Creates an empty list. */
    public SceneLights() {}

    /** Refills the list from a world that has settled. */
    public void collect(World world) {
        size = 0;
        world.shown().forEachLight(this);
    }

    @Override
    public void visit(Light light, Matrix4fc toWorld, boolean castsShadow) {
        if (size == entries.size()) {
            entries.add(new Entry(light));
        }
        Entry entry = entries.get(size);
        entry.light = light;
        entry.castsShadow = castsShadow;
        toWorld.transformPosition(light.position(), entry.position);
        toWorld.transformDirection(light.direction(), entry.direction);
        entry.direction.div(Math.max(entry.direction.length(), Float.MIN_NORMAL));
        size += entry.strength() > 0 && entry.position.isFinite() && entry.direction.isFinite() ? 1 : 0;
    }

    public int size() {
        return size;
    }

    public Entry get(int index) {
        return entries.get(index);
    }
}
