package dev.loopdesk.imports.files;

import java.nio.charset.Charset;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** Tells the Windows code pages of Latin scripts apart, which a detector cannot: by the alphabet that the text then fits. */
final class LatinCodePages {

    private record Language(String codePage, String letters) {}

    /** Where two fit equally well, the earlier counts. */
    private static final List<Language> LANGUAGES = List.of(
            new Language("windows-1252", "äöüßé"),
            new Language("windows-1252", "àâçèéêëîïôœùûü"),
            new Language("windows-1252", "áéíñóúü"),
            new Language("windows-1252", "àáâãçéêíóôõú"),
            new Language("windows-1252", "àèéìòù"),
            new Language("windows-1252", "åäæéöø"),
            new Language("windows-1252", "áæðéíóöúýþ"),
            new Language("windows-1250", "ąćęłńóśźż"),
            new Language("windows-1250", "áäčďéěíľĺňóôřŕšťúůýž"),
            new Language("windows-1250", "áéíóöőúüű"),
            new Language("windows-1250", "ăâîşţ"),
            new Language("windows-1250", "čćđšž"),
            new Language("windows-1254", "âçğıİöşü"),
            new Language("windows-1257", "ąčęėįšųūž"),
            new Language("windows-1257", "āčēģīķļņšūž"));

    private LatinCodePages() {}

    static Charset of(byte[] sample) {
        Language best = LANGUAGES.stream()
                .max(Comparator.comparingLong(language -> fit(sample, language)))
                .orElseThrow();
        long western = LANGUAGES.stream()
                .filter(language -> language.codePage().equals("windows-1252"))
                .mapToLong(language -> fit(sample, language))
                .max()
                .orElseThrow();
        // A desk's customers have names from many Western languages, so another page must fit clearly better.
        return Charset.forName(fit(sample, best) * 10 > western * 11 ? best.codePage() : "windows-1252");
    }

    /** Counts the language's letters that stand within words. */
    private static long fit(byte[] sample, Language language) {
        String text = " " + new String(sample, Charset.forName(language.codePage())) + " ";
        String letters = language.letters() + language.letters().toUpperCase(Locale.ROOT);
        return IntStream.range(1, text.length() - 1)
                .filter(at -> text.charAt(at) > 127 && letters.indexOf(text.charAt(at)) >= 0)
                .filter(at -> Character.isLetter(text.charAt(at - 1)) || Character.isLetter(text.charAt(at + 1)))
                .count();
    }
}
