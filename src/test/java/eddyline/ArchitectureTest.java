package eddyline;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    /** Each may use only those before it. */
    private static final List<String> LAYERS = List.of(
            "concurrent",
            "formula",
            "scheme",
            "linear",
            "model",
            "mesh",
            "result",
            "solver",
            "study",
            "export",
            "lab",
            "web",
            "cli");

    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("eddyline");

    @Test
    void everyClassIsInALayer() {
        classes().should().resideInAnyPackage(packages(LAYERS)).check(PRODUCT);
    }

    @Test
    void dataFlowsOneWay() {
        for (int next = 1; next < LAYERS.size(); next++) {
            noClasses()
                    .that()
                    .resideInAnyPackage(packages(LAYERS.subList(0, next)))
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(packages(LAYERS.subList(next, LAYERS.size())))
                    .check(PRODUCT);
        }
    }

    @Test
    void onlyTheServerKnowsSpringAndVaadin() {
        noClasses()
                .that()
                .resideOutsideOfPackages("eddyline.lab..", "eddyline.web..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.springframework..", "com.vaadin..", "jakarta..")
                .check(PRODUCT);
    }

    @Test
    void onlyServeStartsTheServer() {
        noClasses()
                .that()
                .resideInAPackage("eddyline.cli..")
                .and()
                .doNotHaveSimpleName("ServeCommand")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("eddyline.web..")
                .check(PRODUCT);
    }

    private static String[] packages(List<String> layers) {
        return layers.stream().map(layer -> "eddyline." + layer + "..").toArray(String[]::new);
    }
}
