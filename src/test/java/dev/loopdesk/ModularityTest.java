package dev.loopdesk;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaPackage;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.lang.syntax.ArchRuleDefinition;
import com.tngtech.archunit.library.dependencies.SlicesRuleDefinition;
import dev.loopdesk.ticket.Reply;
import dev.loopdesk.ticket.TicketChanged;
import dev.loopdesk.ticket.TicketEvent;
import dev.loopdesk.ticket.TicketFinished;
import dev.loopdesk.ticket.TicketMerger;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.springframework.context.event.EventListener;
import org.springframework.modulith.core.ApplicationModules;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.support.TransactionOperations;
import org.springframework.transaction.support.TransactionTemplate;

class ModularityTest {

    private static final JavaClasses CLASSES = new ClassFileImporter().importPath("target/classes");

    @Test
    void featuresFormNoCyclesAndKeepOutOfEachOthersInsides() {
        assertThat(ApplicationModules.of(Loopdesk.class).detectViolations().getMessages())
                .isEmpty();
    }

    @Test
    void thePackagesAreThoseOfTheArchitecturePageAndDependOnlyOnThoseAbove() throws IOException {
        List<String> listed = Files.readAllLines(Path.of("docs/architecture.md")).stream()
                .filter(line -> line.startsWith("| `"))
                .flatMap(row ->
                        Stream.of(row.split("\\|")[1].replaceAll("[` ]", "").split(",")))
                .toList();

        assertThat(CLASSES.getPackage("dev.loopdesk").getSubpackages())
                .map(JavaPackage::getRelativeName)
                .containsExactlyInAnyOrderElementsOf(listed);
        for (int i = 0; i < listed.size() - 1; i++) {
            ArchRuleDefinition.noClasses()
                    .that()
                    .resideInAPackage("dev.loopdesk.%s..".formatted(listed.get(i)))
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(listed.stream()
                            .skip(i + 1)
                            .map("dev.loopdesk.%s.."::formatted)
                            .toArray(String[]::new))
                    .check(CLASSES);
        }
    }

    @Test
    void thePackagesWithinAFeatureFormNoCycles() {
        for (String feature : List.of("workflow", "forge", "identity")) {
            JavaClasses own = CLASSES.that(resideInAPackage("dev.loopdesk.%s..".formatted(feature)));
            SlicesRuleDefinition.slices()
                    .matching("dev.loopdesk.(**)")
                    .should()
                    .beFreeOfCycles()
                    .check(own);
        }
    }

    @Test
    void everyTransactionIsBegunByTheAnnotation() {
        ArchRuleDefinition.noClasses()
                .should()
                .dependOnClassesThat()
                .belongToAnyOf(TransactionTemplate.class, TransactionOperations.class, PlatformTransactionManager.class)
                .check(CLASSES);
    }

    @Test
    void onlyTheWorkflowKnowsTheEngine() {
        ArchRuleDefinition.noClasses()
                .that()
                .resideOutsideOfPackage("dev.loopdesk.workflow..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("org.camunda..")
                .check(CLASSES);
    }

    @Test
    void whatFollowsATicketsChangeIsListedInOnePlace() {
        Set<Class<?>> events = Set.of(
                TicketChanged.class,
                TicketChanged.Moved.class,
                TicketFinished.class,
                Reply.Added.class,
                Reply.Revised.class,
                TicketMerger.Begun.class,
                TicketEvent.class);

        assertThat(CLASSES.stream()
                        .flatMap(type -> type.getMethods().stream())
                        .filter(method -> method.isAnnotatedWith(EventListener.class))
                        .filter(method -> method.getRawParameterTypes().stream()
                                .anyMatch(type -> events.contains(type.reflect()))))
                .hasSameSizeAs(events)
                .allMatch(method -> method.getOwner().getSimpleName().equals("TicketFollowUps"));
    }
}
