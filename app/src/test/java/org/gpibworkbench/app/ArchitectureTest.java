package org.gpibworkbench.app;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.junit.AnalyzeClasses;
import com.tngtech.archunit.junit.ArchTest;
import com.tngtech.archunit.lang.ArchRule;
import javafx.scene.Node;
import org.gpibworkbench.bridge.core.Bus;
import org.gpibworkbench.bridge.core.Workbench;

@AnalyzeClasses(packages = "org.gpibworkbench.app", importOptions = ImportOption.DoNotIncludeTests.class)
class ArchitectureTest {
    @ArchTest
    static final ArchRule COMMAND_LINE_IS_HEADLESS = noClasses()
            .that()
            .resideInAPackage("..app.cli..")
            .should()
            .dependOnClassesThat()
            .resideInAnyPackage("javafx..", "..app.ui..")
            .orShould()
            .dependOnClassesThat()
            .haveNameMatching(".*View(Model)?")
            .because("gpibctl has to start quickly and without a display");

    @ArchTest
    static final ArchRule VIEW_MODELS_TOUCH_NO_CONTROLS = noClasses()
            .that()
            .haveSimpleNameEndingWith("ViewModel")
            .should()
            .dependOnClassesThat()
            .resideInAnyPackage("javafx.scene..", "javafx.stage..", "org.controlsfx..")
            .because("views bind and forward, and view models decide");

    @ArchTest
    static final ArchRule VIEWS_DO_NOT_USE_THE_BUS = noClasses()
            .that()
            .areAssignableTo(Node.class)
            .should()
            .dependOnClassesThat()
            .belongToAnyOf(Workbench.class, Bus.class)
            .because("their operations block, and the window never waits");

    @ArchTest
    static final ArchRule NO_CYCLES = slices().matching("..app.(*)..").should().beFreeOfCycles();
}
