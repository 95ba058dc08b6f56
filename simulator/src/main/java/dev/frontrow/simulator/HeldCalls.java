package dev.frontrow.simulator;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/** The open holds on one Vulkan command. Create it before the hooks that lock, so that a held call has no lock. */
final class HeldCalls {
    private final List<CallHold> holds = new CopyOnWriteArrayList<>();

    HeldCalls(HookRegistry hooks, String command) {
        hooks.before(
                command,
                call -> holds.stream().filter(CallHold::claims).toList().forEach(CallHold::block));
    }

    CallHold hold(long nth, long count) {
        var hold = new CallHold(nth, count);
        holds.removeIf(CallHold::isClosed);
        holds.add(hold);
        return hold;
    }

    void releaseAll() {
        holds.forEach(CallHold::close);
    }
}
