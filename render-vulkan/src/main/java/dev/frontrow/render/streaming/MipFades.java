package dev.frontrow.render.streaming;

import dev.frontrow.render.gpuscene.TextureTable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Lets the shaders sample a texture's new levels little by little, so that it sharpens without a pop. */
final class MipFades {
    private static final int FRAMES = 15;

    private static final class Fade {
        final int id;

        /** The finest level to sample, counted from the top of the present image. */
        float level;

        float step;

        Fade(int id) {
            this.id = id;
        }
    }

    private final TextureTable table;
    private final List<Fade> running = new ArrayList<>();
    private final Map<Integer, Fade> byId = new HashMap<>();

    MipFades(TextureTable table) {
        this.table = table;
    }

    /** A texture has gained levels, or lost some if the number is negative. It first looks just as it did. */
    void imageChanged(int id, int gainedLevels) {
        Fade fade = byId.get(id);
        if (fade == null && gainedLevels > 0) {
            fade = new Fade(id);
            byId.put(id, fade);
            running.add(fade);
        }
        if (fade != null) {
            fade.level = Math.max(0, fade.level + gainedLevels);
            fade.step = fade.level / FRAMES;
        }
    }

    /** Ends a texture's fade, if it has one, at the next {@link #advance}. */
    void end(int id) {
        Fade fade = byId.get(id);
        if (fade != null) {
            fade.level = 0;
        }
    }

    void endAll() {
        running.forEach(fade -> fade.level = 0);
    }

    boolean isIdle() {
        return running.isEmpty();
    }

    /** Takes each fade one frame on. */
    void advance() {
        for (int i = running.size() - 1; i >= 0; i--) {
            Fade fade = running.get(i);
            fade.level = Math.max(0, fade.level - fade.step);
            table.setFinestLevel(fade.id, fade.level);
            if (fade.level == 0) {
                byId.remove(fade.id);
                running.set(i, running.get(running.size() - 1));
                running.remove(running.size() - 1);
            }
        }
    }
}
