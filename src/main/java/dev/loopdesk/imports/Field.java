package dev.loopdesk.imports;

import dev.loopdesk.platform.Keyword;
import dev.loopdesk.platform.LocalizedInput;
import io.swagger.v3.oas.annotations.media.Schema;
import java.text.Normalizer;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;

/** What a column can mean, with the headers under which help desks and people write it, the likeliest first. */
@Schema(name = "ImportField")
public enum Field implements Keyword {
    FORMER_ID(Field.JIRA_KEY
            + "|ticket id|ticket number|ticketnummer|numero de ticket|numero du ticket|id|number|nummer|ticket|#"),
    SUBJECT("subject|betreff|asunto|sujet|objet|assunto|summary|zusammenfassung|resumen|resume|resumo|title|titel"),
    DESCRIPTION("description|beschreibung|descripcion|descricao|body|message|text"),
    STATUS("status|current status|state|aktueller status|zustand|estado|estado actual|etat|statut"),
    STATUS_CATEGORY(
            "status category|statuskategorie|categoria de estado|categorie d'etat|categoria de status|categoria do status"),
    RESOLUTION("resolution|losung|resolucion|resolucao"),
    PRIORITY("priority|prioritat|prioridad|priorite|prioridade"),
    EMAIL("requester email|from email|customer email|reporter email|email|e mail|email address|e mail adresse|absender"
            + "|correo electronico|adresse e mail|contact id"),
    NAME(
            "requester|requester name|reporter|from|full name|customer|customer name|name|von|kunde|autor|informador|rapporteur|relator"),
    PHONE("phone|phone number|work phone|mobile phone|telefon|telefono|telephone"),
    COMPANY("organization|organisation|company|company name|firma|empresa|entreprise"),
    COPIES("cc|ccs|cc emails|email ccs"),
    ASSIGNEE("assignee|agent|agent assigned|assigned to|owner|bearbeiter|zugewiesene person|besitzer|persona asignada"
            + "|responsable|personne assignee|responsavel"),
    GROUP("group|department|team assigned|gruppe|abteilung|grupo|departamento|groupe"),
    CATEGORY(
            "category|help topic|ticket type|issue type|type|kategorie|vorgangstyp|tipo de incidencia|type de ticket|tipo de item"),
    TAGS("tags|labels|stichworter|etiquetas|etiquettes"),
    COMMENT("comment|comments|kommentar|comentario|commentaire"),
    ATTACHMENT("attachment|anhang|archivo adjunto|adjunto|piece jointe|anexo"),
    RATING("satisfaction score|survey results|satisfaction rating|rating|calificacion de satisfaccion"),
    CREATED_AT(
            "created at|created time|date created|created|requested|erstellt|erstellt am|creada|creado|fecha de creacion"
                    + "|creation|date de creation|criado"),
    FIRST_RESPONSE_AT("initial response time|first response at|first response"),
    FIRST_REPLY_MINUTES("first reply time in minutes"),
    RESOLVED_AT("solved at|resolved time|resolved at|resolved|erledigt|gelost|resuelta|resolue|resolu|resolvido"),
    CLOSED_AT("closed time|closed date|closed at|close at|closed|geschlossen|geschlossen am|fecha de cierre"),
    UPDATED_AT("updated at|last update time|last updated time|last updated|updated|aktualisiert|zuletzt aktualisiert"
            + "|actualizada|mise a jour|atualizado");

    static final String JIRA_KEY =
            "issue key|work item key|vorgangsschlussel|clave de incidencia|cle de ticket|chave da item|chave do item";

    private static final Pattern MARKS = Pattern.compile("\\p{M}");
    private static final Pattern GAPS = Pattern.compile("[\\s_:-]+");

    @SuppressWarnings("ImmutableEnumChecker")
    private final List<String> headers;

    Field(String headers) {
        this.headers = List.of(headers.split("\\|"));
    }

    /** For each field that is among them, the header that is most likely its own. */
    public static Map<Field, String> among(List<String> given) {
        Map<String, String> byPlainName = new HashMap<>();
        given.stream()
                .filter(header -> header.length() < 100)
                .distinct()
                .forEach(header -> byPlainName.putIfAbsent(plain(header), header));
        Map<Field, String> found = new EnumMap<>(Field.class);
        for (Field field : values()) {
            field.headers.stream()
                    .map(byPlainName::get)
                    .filter(Objects::nonNull)
                    .findFirst()
                    .ifPresent(header -> found.put(field, header));
        }
        return found;
    }

    boolean isTime() {
        return name().endsWith("_AT");
    }

    /** Jira repeats a column for each of these. */
    boolean isRepeated() {
        return this == TAGS || this == COMMENT || this == ATTACHMENT || this == COPIES;
    }

    /** Without case, accents, or the difference between a space and a hyphen. */
    static String plain(String words) {
        String bare = MARKS.matcher(Normalizer.normalize(LocalizedInput.plain(words), Normalizer.Form.NFD))
                .replaceAll("");
        return GAPS.matcher(bare.toLowerCase(Locale.ROOT).replace('’', '\''))
                .replaceAll(" ")
                .strip();
    }

    @Override
    public String label() {
        return switch (this) {
            case FORMER_ID -> "Former number";
            case EMAIL -> "Customer's address";
            case NAME -> "Customer's name";
            case COPIES -> "People in copy";
            case COMMENT -> "Comments, as notes";
            case ATTACHMENT -> "Names of files";
            case FIRST_REPLY_MINUTES -> "Minutes to the first reply";
            default -> Keyword.super.label();
        };
    }
}
