package dev.loopdesk.imports;

import dev.loopdesk.catalog.Priority;
import dev.loopdesk.catalog.State;
import dev.loopdesk.ticket.Resolution;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/** What help desks' usual words mean, in English and a few other languages. It takes them as {@link Field#plain} gives them. */
final class Vocabulary {

    private static final String DROPPED =
            "deleted|removed|cancell?ed|declined|rejected|won'?t (do|fix)|not planned|cannot reproduce"
                    + "|incomplete|geloscht|abgebrochen|abgelehnt|storniert|wird nicht \\w+|cancelad[oa]|rechazad[oa]|no se hara|annule|refuse";
    private static final String DOUBLE = "merged|duplicate|duplikat|zusammengefasst|duplicad[oa]|doublon";
    private static final String CUSTOMER = "(the )?(customer|client|user|requester|reporter)('?s)?( \\w+)?";

    /** The first that fits counts. Only waiting for the customer is Pending: any other wait is still ours to end. */
    private static final List<Map.Entry<State, Pattern>> STATES = List.of(
            state(
                    State.RESOLVED,
                    "solved|resolved|done|completed?|fixed|pending close|gelost|erledigt|fertig|resuelt[oa]"
                            + "|completad[oa]|finalizad[oa]|listo|resolue?|terminee?|resolvid[oa]|concluid[oa]|itens concluidos|4"),
            state(
                    State.CLOSED,
                    "closed.*|archived|spam|geschlossen|archiviert|cerrad[oa]|fermee?|fechad[oa]|5|" + DROPPED + "|"
                            + DOUBLE),
            state(
                    State.PENDING,
                    "pending|pending reminder|waiting|(pending|awaiting|waiting (on|for)) " + CUSTOMER
                            + "|awaiting (your )?(reply|response)|ausstehend|wartend|warten auf (den )?kunden?|pendiente"
                            + "|esperando (al|por el) cliente|en attente( du client)?|pendente|aguardando (pelo |o )?cliente|3"),
            state(
                    State.OPEN,
                    "|new|open|in progress|work in progress|assigned|reopened|to ?do|backlog|escalated|(on )?hold"
                            + "|(pending|waiting|awaiting) .*|neu|offen|in (arbeit|bearbeitung)|zu erledigen|nuevo|abiert[oa]|en curso"
                            + "|(tareas )?por hacer|nouveau|ouverte?|en cours|a faire|novo|abert[oa]|em andamento|2"));

    private static final Map<Priority, Pattern> PRIORITIES = Map.of(
            Priority.LOW,
                    Pattern.compile(
                            "low(est)?|minor|trivial|1( low)?|niedrig(ste)?|gering|(muy |mas )?baj[ao]|basse|faible|baixa"),
            Priority.MEDIUM, Pattern.compile("|normale?|medium|none|2( normal)?|mittel|medi[ao]|moyenne"),
            Priority.HIGH, Pattern.compile("high|major|3( high)?|hoch|alt[ao]|haute|elevee"),
            Priority.CRITICAL,
                    Pattern.compile(
                            "urgente?|emergency|critical|highest|blocker|4( urgent)?|dringend|notfall|hochste|kritisch|critica|critique|(muy|mas) alta"));

    /** Zendesk knows only good and bad. Freshdesk has a scale of seven. */
    private static final Map<Integer, String> SCORES = Map.of(
            1, "1|bad( with comment)?|(extremely|very) (dissatisfied|unhappy)|not good",
            2, "2|(slightly |somewhat |mostly )?(dissatisfied|unhappy)",
            3, "3|neutral|neither satisfied nor dissatisfied|just okay",
            4, "4|(slightly |somewhat |mostly )?(satisfied|happy)",
            5, "5|good( with comment)?|(extremely|very) (satisfied|happy)|awesome");

    private Vocabulary() {}

    /** Where the source says whether a status is finished, that outweighs the status's name. */
    static Optional<State> stateOf(String status, String hint) {
        Optional<State> hinted = hint.isEmpty() ? Optional.empty() : stateOf(hint);
        return stateOf(status)
                .filter(state -> hinted.map(State::isFinished).orElse(state.isFinished()) == state.isFinished())
                .or(() -> hinted);
    }

    static Resolution resolutionOf(String status, String resolution) {
        List<String> words = List.of(resolution, status);
        if (words.stream().anyMatch(word -> word.matches(DOUBLE))) {
            return Resolution.DUPLICATE;
        }
        return words.stream().anyMatch(word -> word.matches(DROPPED + "|spam"))
                ? Resolution.NOT_PLANNED
                : Resolution.COMPLETED;
    }

    static Optional<Priority> priorityOf(String priority) {
        return PRIORITIES.entrySet().stream()
                .filter(words -> words.getValue().matcher(priority).matches())
                .map(Map.Entry::getKey)
                .findFirst();
    }

    static Optional<Integer> scoreOf(String rating) {
        String whole = rating.replaceFirst("^(\\d)[.,]0+$", "$1");
        return SCORES.entrySet().stream()
                .filter(words -> whole.matches(words.getValue()))
                .map(Map.Entry::getKey)
                .findFirst();
    }

    private static Optional<State> stateOf(String words) {
        return STATES.stream()
                .filter(known -> known.getValue().matcher(words).matches())
                .map(Map.Entry::getKey)
                .findFirst();
    }

    private static Map.Entry<State, Pattern> state(State state, String words) {
        return Map.entry(state, Pattern.compile(words));
    }
}
