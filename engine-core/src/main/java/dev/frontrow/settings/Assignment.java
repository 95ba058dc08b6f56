package dev.frontrow.settings;

import dev.frontrow.BadInputException;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;

/** A checked value for a key, and where it came from. */
record Assignment(SettingKey<?> key, Object value, String source) {
    private static final int MOST_EDITS_IN_A_TYPO = 2;

    static Assignment parse(String name, String text, String source) {
        SettingKey<?> key = SettingKey.nearest(name);
        if (key.distanceTo(name) > 0) {
            throw new BadInputException("There is no setting " + SettingKey.quote(SettingKey.strip(name)) + " (from "
                    + source + "). " + SettingKey.suggestion(name));
        }
        return new Assignment(key, key.parse(text, source), source);
    }

    static Assignment parseOption(String keyAndValue) {
        int equals = keyAndValue.indexOf('=');
        if (equals < 0) {
            throw new BadInputException(
                    "--set needs KEY=VALUE, such as queue.priority=high, not " + SettingKey.quote(keyAndValue));
        }
        return parse(keyAndValue.substring(0, equals), keyAndValue.substring(equals + 1), "--set");
    }

    /**
     * Ours among variables that the whole process shares. A name far from every key may be a script's own, and a blank
     * value is how shells unset one, so both are passed over.
     */
    static List<Assignment> parseShared(Map<String, String> variables, String prefix, UnaryOperator<String> source) {
        return new TreeMap<>(variables)
                .entrySet().stream()
                        .filter(variable -> variable.getKey().startsWith(prefix)
                                && !variable.getValue().isBlank()
                                && isNearAKey(variable.getKey().substring(prefix.length())))
                        .map(variable -> parse(
                                variable.getKey().substring(prefix.length()),
                                variable.getValue(),
                                source.apply(variable.getKey())))
                        .toList();
    }

    private static boolean isNearAKey(String name) {
        return SettingKey.nearest(name).distanceTo(name) <= MOST_EDITS_IN_A_TYPO;
    }
}
