package dev.loopdesk;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The formatter does not read templates, so their width is checked here. */
class TemplateWidthTest {

    private static final int WIDTH = 120;

    @Test
    void noLineOfATemplateIsWiderThanALineOfJava() throws IOException {
        List<Path> templates;
        try (Stream<Path> files = Files.walk(Path.of("src/main/jte"))) {
            templates = files.filter(file -> file.toString().endsWith(".jte")).toList();
        }
        List<String> tooLong = new ArrayList<>();
        for (Path template : templates) {
            List<String> lines = Files.readAllLines(template);
            for (int i = 0; i < lines.size(); i++) {
                if (lines.get(i).length() > WIDTH) {
                    tooLong.add(template + ":" + (i + 1));
                }
            }
        }

        assertThat(templates).isNotEmpty();
        assertThat(tooLong).as("lines over %d characters", WIDTH).isEmpty();
    }
}
