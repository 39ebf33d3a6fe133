package dev.loopdesk;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.lang.syntax.ArchRuleDefinition;
import org.junit.jupiter.api.Test;
import org.springframework.modulith.core.ApplicationModules;

class ModularityTest {

    @Test
    void featuresFormNoCyclesAndKeepOutOfEachOthersInsides() {
        assertThat(ApplicationModules.of(Loopdesk.class).detectViolations().getMessages())
                .isEmpty();
    }

    @Test
    void onlyTheWorkflowKnowsTheEngine() {
        ArchRuleDefinition.noClasses()
                .that()
                .resideOutsideOfPackage("dev.loopdesk.workflow..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("org.camunda..")
                .check(new ClassFileImporter().importPath("target/classes"));
    }
}
