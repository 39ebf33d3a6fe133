package dev.loopdesk.workflow.models;

import dev.loopdesk.catalog.Priority;
import dev.loopdesk.notification.Template;
import dev.loopdesk.notification.TicketMails;
import dev.loopdesk.platform.Keyword;
import dev.loopdesk.sla.Target;
import dev.loopdesk.ticket.Lifecycle;
import dev.loopdesk.workflow.engine.ModelNames;
import dev.loopdesk.workflow.engine.TicketVariables;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds what would go wrong if a BPMN model ran here. Each error names its element and the fix. */
record ModelCheck(Set<String> steps, Predicate<String> isBean, Predicate<String> isForm, Predicate<String> isDecision) {

    private static final Pattern EXPRESSION = Pattern.compile("[$#]\\{([^}]*)}");
    private static final Pattern CALL = Pattern.compile("(?<![\\w.'\"])(\\w++)\\.\\w++\\(");
    private static final Set<String> IN_SCOPE = Set.of("execution", "task");

    List<String> faultsIn(ModelXml model) {
        return Stream.concat(
                        model.all("*").stream().flatMap(element -> Stream.of(
                                        code(element), names(element), inputs(element), calls(element))
                                .flatMap(faults -> faults)
                                .map(fault -> element.label() + " " + fault)),
                        model.all("process").stream().flatMap(process -> shape(model, process)
                                .map(fault -> "The process " + process.label() + " " + fault)))
                .distinct()
                .toList();
    }

    private static Stream<String> code(ModelXml element) {
        if (Set.of("scriptTask", "script").contains(element.tag())
                || !element.attribute("language").isEmpty()) {
            return Stream.of("holds a script. Use one of Loopdesk's steps, an expression or a DMN table.");
        }
        boolean foreign = !(element.camunda("class") + element.attribute("class") + element.camunda("type")).isEmpty()
                || element.tag().equals("connector");
        return foreign
                ? Stream.of(
                        "calls a Java class, a connector or an external worker. Use a delegate expression such as ${addNote}.")
                : Stream.empty();
    }

    private Stream<String> names(ModelXml element) {
        List<String> faults = new ArrayList<>();
        String delegate = element.camunda("delegateExpression") + element.attribute("delegateExpression");
        if (!delegate.isEmpty() && !steps.contains(stepOf(delegate))) {
            faults.add("names the unknown bean %s. Use one of: %s."
                    .formatted(delegate, String.join(", ", new TreeSet<>(steps))));
        }
        String form = element.camunda("formRef");
        if (isLiteral(form) && !isForm.test(form)) {
            faults.add(
                    "names the unknown form '%s'. Deploy that form first, or together with the model.".formatted(form));
        }
        String decision = element.camunda("decisionRef");
        if (isLiteral(decision) && !isDecision.test(decision)) {
            faults.add("names the unknown decision '%s'. Deploy its DMN file first, or together with the model."
                    .formatted(decision));
        }
        return faults.stream();
    }

    private static Stream<String> inputs(ModelXml element) {
        return switch (stepOf(element.camunda("delegateExpression"))) {
            case "sendMail" ->
                Stream.concat(
                        choice(element, "template", Template.values()),
                        choice(element, "audience", TicketMails.Audience.values()));
            case "markBreached", "warnOfDeadline" -> choice(element, "target", Target.values());
            case "setPriority" -> choice(element, "priority", Priority.values());
            default -> Stream.empty();
        };
    }

    private static Stream<String> choice(ModelXml element, String name, Keyword[] choices) {
        String given = element.input(name).orElse("");
        List<String> keys = Stream.of(choices).map(Keyword::key).toList();
        return given.contains("{") || keys.contains(given.toLowerCase(Locale.ROOT))
                ? Stream.empty()
                : Stream.of("needs the input '%s' to be one of: %s.".formatted(name, String.join(", ", keys)));
    }

    /**
     * Finds calls on beans that expressions cannot see. A call's target may also be a variable, so it is flagged only
     * in a task's own expression, or if a bean has that name.
     */
    private Stream<String> calls(ModelXml element) {
        boolean isStep =
                element.tag().endsWith("Task") && !element.camunda("expression").isEmpty();
        return element.values()
                .filter(value -> !element.tag().equals("documentation"))
                .flatMap(value -> EXPRESSION.matcher(value).results())
                .flatMap(expression -> CALL.matcher(expression.group(1)).results())
                .map(call -> call.group(1))
                .filter(name -> !IN_SCOPE.contains(name)
                        && !steps.contains(name)
                        && !TicketVariables.NAMES.contains(name)
                        && (isStep || isBean.test(name)))
                .map("calls '%s', which expressions cannot see. Use one of Loopdesk's steps."::formatted);
    }

    private static Stream<String> shape(ModelXml model, ModelXml process) {
        String key = process.attribute("id");
        boolean forTickets = ModelNames.isTicketProcess(key);
        List<ModelXml> starts = process.all("startEvent").stream()
                .filter(start -> start.isChildOf(process))
                .toList();
        boolean startsByItself = starts.size() != 1
                || starts.get(0).all("*").stream().anyMatch(part -> part.tag().endsWith("EventDefinition"));
        Set<String> caught = Stream.of("startEvent", "boundaryEvent", "intermediateCatchEvent", "receiveTask")
                .flatMap(tag -> process.all(tag).stream())
                .flatMap(event -> Stream.concat(Stream.of(event), event.all("messageEventDefinition").stream()))
                .map(event -> event.attribute("messageRef"))
                .flatMap(id -> model.all("message").stream()
                        .filter(message -> message.attribute("id").equals(id)))
                .map(message -> message.attribute("name"))
                .collect(Collectors.toSet());
        Stream<String> needed = forTickets
                ? Stream.of(Lifecycle.Message.values()).map(Lifecycle.Message::modelName)
                : Stream.of(ModelNames.RETRY_REQUESTED).filter(message -> key.equals(ModelNames.ISSUE_SYNC_PROCESS));
        return Stream.of(
                        Stream.of("is not executable. Tick 'Executable'.")
                                .filter(fault -> forTickets
                                        && !process.attribute("isExecutable").equals("true")),
                        Stream.of("needs exactly one plain start event, since Loopdesk starts it for a ticket.")
                                .filter(fault -> startsByItself
                                        && process.attribute("isExecutable").equals("true")),
                        needed.filter(message -> !caught.contains(message))
                                .map(
                                        "cannot take the message %s. Add an event that catches it, as in the shipped model."
                                                ::formatted))
                .flatMap(faults -> faults);
    }

    private static String stepOf(String delegateExpression) {
        return delegateExpression.replaceFirst("^[$#]\\{\\s*(\\w+)\\s*}$", "$1");
    }

    private static boolean isLiteral(String reference) {
        return !reference.isEmpty() && !reference.contains("{");
    }
}
