package dev.loopdesk.secrecy;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** The test's own account of who may read which marked word. It asks the product nothing. */
final class Readers {

    /** One ticket. */
    static final class Case {
        final String id;
        final String customer;
        final boolean inLegal;
        final Set<String> copies = new HashSet<>();
        boolean deleted;
        boolean merged;

        Case(String id, String customer, boolean inLegal) {
            this.id = id;
            this.customer = customer;
            this.inLegal = inLegal;
        }
    }

    /** One word, with the tickets that hold it and whether it is public there. A quoted word is held by none. */
    static final class Mark {
        final Map<Case, Boolean> publicOn = new HashMap<>();
        /** The path of its reply, if it can be edited. */
        String reply;
        /** Edited away or deleted, after which only the timeline has it, for staff. */
        boolean gone;
    }

    static final String EVERY_EVENT = "the webhook for all but notes";
    static final String NOTES = "the webhook for notes";
    static final String ISSUES = "the repository";
    static final String ROOM = "the team's room";

    private static final Pattern WORD = Pattern.compile("marked\\d+x");

    final List<Case> cases = new ArrayList<>();
    final Map<String, Mark> marks = new LinkedHashMap<>();
    final Map<String, String> roles = new HashMap<>();
    final Set<String> disabled = new HashSet<>();
    final Set<String> legalAgents = new HashSet<>();
    boolean legalIsRestricted = true;

    String plant(Case holder, boolean isPublic) {
        String word = "marked%dx".formatted(marks.size());
        var mark = new Mark();
        Optional.ofNullable(holder).ifPresent(ticket -> mark.publicOn.put(ticket, isPublic));
        marks.put(word, mark);
        return word;
    }

    void merge(Case source, Case target) {
        boolean staysPublic = source.customer.equals(target.customer) && source.inLegal == target.inLegal;
        source.merged = true;
        marks.values().stream()
                .filter(mark -> mark.publicOn.containsKey(source) && !mark.gone)
                .forEach(mark -> mark.publicOn.put(target, staysPublic && mark.publicOn.get(source)));
    }

    static List<String> wordsIn(String text) {
        return WORD.matcher(text).results().map(MatchResult::group).distinct().toList();
    }

    boolean mayRead(String reader, String word, boolean onTimeline) {
        Mark mark = marks.get(word);
        return !disabled.contains(reader)
                && mark.publicOn.entrySet().stream()
                        .filter(held -> !held.getKey().deleted)
                        .anyMatch(held -> worksOn(reader, held.getKey())
                                ? !mark.gone || onTimeline
                                : !mark.gone && reads(reader, held.getKey(), held.getValue()));
    }

    boolean worksOn(String reader, Case ticket) {
        String role = roles.getOrDefault(reader, "user");
        return role.equals("manager")
                || (role.equals("staff") && (!isRestricted(ticket) || legalAgents.contains(reader)));
    }

    private boolean reads(String reader, Case ticket, boolean isPublic) {
        return switch (reader) {
            case NOTES -> true;
            case EVERY_EVENT -> isPublic;
            case ISSUES -> isPublic && !ticket.inLegal;
            case ROOM -> isPublic && !isRestricted(ticket);
            default -> isPublic && (reader.equals(ticket.customer) || ticket.copies.contains(reader));
        };
    }

    private boolean isRestricted(Case ticket) {
        return ticket.inLegal && legalIsRestricted;
    }
}
