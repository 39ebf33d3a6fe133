package dev.loopdesk.platform.web;

import java.util.List;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.GetMapping;

/** One line of problems.txt: a code that the API answers with, and what it means. */
public record ProblemType(int status, String code, String meaning) {

    public static final List<ProblemType> ALL = TextTables.read("problems.txt", 3).stream()
            .map(row -> new ProblemType(Integer.parseInt(row.get(0)), row.get(1), row.get(2)))
            .toList();

    @Controller
    static class Explanations {
        @GetMapping("/problems")
        String list() {
            return "problems";
        }
    }
}
