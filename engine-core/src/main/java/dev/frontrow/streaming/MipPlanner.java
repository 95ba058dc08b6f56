package dev.frontrow.streaming;

import java.util.Arrays;
import java.util.List;

/**
 * Shares a budget out as mip levels.
 *
 * <p>Every level that is wanted or held is one <i>step</i>. A step's worth is the blur that it prevents: how many levels
 * too coarse the texture would be without it, less the penalty of its weight. The budget is filled from the worthiest
 * step down. A shortage therefore takes the same number of levels from everything, and the finest levels, which are the
 * largest, go first. Levels that nothing wants any more come last, the longest unused at the very end, so they are shed
 * only when their room is needed.
 */
final class MipPlanner {
    /** In levels. Without this lead for what is already there, two steps of about equal worth would keep swapping. */
    private static final float RESIDENT_BONUS = 0.3f;

    private static final int RANKS_A_LEVEL = 16;
    private static final int LEAST_WORTH = -6;
    private static final int MOST_WORTH = 16;

    /** The ranks below this hold the unwanted steps, by the logarithm of their age. */
    private static final int FIRST_WANTED_RANK = Long.SIZE + 1;

    private static final int RANKS = FIRST_WANTED_RANK + (MOST_WORTH - LEAST_WORTH) * RANKS_A_LEVEL + 1;

    /** The steps of one rank form a list, in the order in which they were added. */
    private final int[] firstOfRank = new int[RANKS];

    private final int[] lastOfRank = new int[RANKS];
    private int[] next = new int[256];
    private int[] owners = new int[256];
    private byte[] levels = new byte[256];
    private int steps;

    /**
     * Sets each texture's planned level.
     *
     * @param room the bytes that there are for levels above the textures' floors
     * @param growing receives the textures that are to gain levels, the blurriest first
     */
    void plan(List<StreamedTexture> textures, long room, long update, List<StreamedTexture> growing) {
        Arrays.fill(firstOfRank, -1);
        steps = 0;
        for (int i = 0; i < textures.size(); i++) {
            addSteps(textures.get(i), i, update);
        }
        long left = room;
        for (int rank = RANKS - 1; rank >= 0; rank--) {
            for (int step = firstOfRank[rank]; step >= 0; step = next[step]) {
                StreamedTexture texture = textures.get(owners[step]);
                int level = levels[step];
                long cost = texture.bytes(level) - texture.bytes(level + 1);
                if (texture.planned == level + 1 && (cost <= left || cost == 0)) {
                    texture.planned = level;
                    left -= cost;
                    if (level + 1 == (texture.resident == StreamedTexture.NONE ? texture.tail : texture.resident)) {
                        growing.add(texture);
                    }
                }
            }
        }
    }

    /** From the coarsest to the finest, in ranks that never rise. */
    private void addSteps(StreamedTexture texture, int owner, long update) {
        texture.planned = texture.floor();
        if (texture.frozen) {
            return;
        }
        float finest = texture.finest();
        float weighted = texture.weighted();
        int held = texture.resident == StreamedTexture.NONE ? texture.tail : texture.resident;
        int favoured = texture.requested == StreamedTexture.NONE ? held : texture.requested;
        for (int level = texture.planned - 1; level >= 0; level--) {
            if (finest < level + 1) {
                add(rankOf(level + 1 - weighted + (level >= favoured ? RESIDENT_BONUS : 0)), owner, level);
                texture.lastWantedUpdate = level <= held ? update : texture.lastWantedUpdate;
            } else if (level >= Math.max(held, favoured)) {
                add(Long.numberOfLeadingZeros(update - texture.lastWantedUpdate), owner, level);
            } else {
                break;
            }
        }
    }

    private static int rankOf(float worth) {
        float clamped = Math.max(LEAST_WORTH, Math.min(worth, MOST_WORTH));
        return FIRST_WANTED_RANK + (int) ((clamped - LEAST_WORTH) * RANKS_A_LEVEL);
    }

    private void add(int rank, int owner, int level) {
        if (steps == next.length) {
            next = Arrays.copyOf(next, steps * 2);
            owners = Arrays.copyOf(owners, steps * 2);
            levels = Arrays.copyOf(levels, steps * 2);
        }
        next[steps] = -1;
        owners[steps] = owner;
        levels[steps] = (byte) level;
        if (firstOfRank[rank] < 0) {
            firstOfRank[rank] = steps;
        } else {
            next[lastOfRank[rank]] = steps;
        }
        lastOfRank[rank] = steps++;
    }
}
