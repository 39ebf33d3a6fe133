package dev.loopdesk.platform.web;

import dev.loopdesk.platform.Refused;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** Keeps a page that was open for a while from undoing what someone else changed meanwhile. */
final class StaleForms {

    private StaleForms() {}

    /**
     * Writes what is stored into the remembered fields that the person left alone. Refuses, once for each, a field that
     * they and someone else have changed in different ways.
     */
    static void catchUp(Map<String, String> sent, Map<String, String> stored) {
        String contested = null;
        for (String field : new TreeSet<>(stored.keySet())) {
            String was = sent.get(Form.WAS + field);
            if (was == null) {
                continue;
            }
            String typed = sent.getOrDefault(field, "");
            String present = stored.getOrDefault(field, "");
            boolean untouched = isSame(field, typed, was);
            sent.put(field, untouched ? present : typed);
            if (untouched || isSame(field, present, was) || isSame(field, present, typed)) {
                sent.put(Form.WAS + field, present);
            } else {
                contested = field;
            }
        }
        if (contested != null) {
            sent.put(Form.WAS + contested, stored.getOrDefault(contested, ""));
            throw Refused.stale(
                    contested.replace(Form.LIST, ""),
                    "Someone else changed this while you had the page open. Save again to overrule them.");
        }
    }

    /** A browser changes line breaks and outer spaces, and sends ticks in the page's order. */
    static boolean isSame(String field, String one, String other) {
        List<String> first = one.strip().lines().toList();
        List<String> second = other.strip().lines().toList();
        return field.endsWith(Form.LIST) ? Set.copyOf(first).equals(Set.copyOf(second)) : first.equals(second);
    }
}
