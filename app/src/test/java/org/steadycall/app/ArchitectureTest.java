package org.steadycall.app;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.steadycall.transport.rtp.clock.NtpClock;

/** The boundaries that docs/architecture.md describes. */
@Execution(ExecutionMode.CONCURRENT)
class ArchitectureTest {
  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("org.steadycall");

  private static final String[] TIME_IS_AN_ARGUMENT = {
    "org.steadycall.congestion..",
    "org.steadycall.lab..",
    "..app.group",
    "..transport.rtp",
    "..transport.rtp.feedback",
    "..transport.rtp.h264",
    "..transport.rtp.pacing",
    "..transport.rtp.packet",
    "..transport.rtp.repair",
    "..transport.rtp.rtcp",
    "..transport.connection",
    "..transport.connection.ice",
    "..transport.connection.sctp",
    "..transport.connection.stun",
    "..transport.connection.turn"
  };

  @Test
  void eachModuleUsesOnlyThoseBelowIt() {
    layeredArchitecture()
        .consideringOnlyDependenciesInLayers()
        .layer("congestion")
        .definedBy("org.steadycall.congestion..")
        .layer("text")
        .definedBy("org.steadycall.text..")
        .layer("lab")
        .definedBy("org.steadycall.lab..")
        .layer("media")
        .definedBy("org.steadycall.media..")
        .layer("transport")
        .definedBy("org.steadycall.transport..")
        .layer("app")
        .definedBy("org.steadycall.app..")
        .whereLayer("congestion")
        .mayNotAccessAnyLayer()
        .whereLayer("text")
        .mayNotAccessAnyLayer()
        .whereLayer("lab")
        .mayOnlyAccessLayers("congestion", "text", "transport")
        .whereLayer("media")
        .mayOnlyAccessLayers("congestion")
        .whereLayer("transport")
        .mayOnlyAccessLayers("congestion")
        .check(PRODUCT);
  }

  @ParameterizedTest
  @CsvSource({"rtp, connection", "rtp, signalling", "connection, signalling"})
  void eachLayerOfACallKnowsNoneAboveIt(String lower, String upper) {
    noClasses()
        .that()
        .resideInAPackage("..transport." + lower + "..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("..transport." + upper + "..")
        .check(PRODUCT);
  }

  @Test
  void mediaUsesOnlyCongestionsUnits() {
    noClasses()
        .that()
        .resideInAPackage("org.steadycall.media..")
        .should()
        .dependOnClassesThat(
            resideInAnyPackage("org.steadycall.congestion..")
                .and(resideOutsideOfPackage("..units")))
        .check(PRODUCT);
  }

  @Test
  void congestionNeedsNoLibraryAndDoesNoInputOrOutput() {
    classes()
        .that()
        .resideInAPackage("org.steadycall.congestion..")
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(
            "org.steadycall.congestion..",
            "java.lang..",
            "java.math",
            "java.util",
            "java.util.function",
            "org.jspecify..")
        .check(PRODUCT);
  }

  @Test
  void protocolLogicReadsNoClockAndStartsNoThread() {
    noClasses()
        .that()
        .resideInAnyPackage(TIME_IS_AN_ARGUMENT)
        .should()
        .callMethod(System.class, "nanoTime")
        .orShould()
        .callMethod(System.class, "currentTimeMillis")
        .orShould()
        .dependOnClassesThat()
        .belongToAnyOf(Thread.class, NtpClock.class)
        .orShould()
        .dependOnClassesThat()
        .resideInAnyPackage("java.time..", "java.util.concurrent..", "io.netty.channel..")
        .check(PRODUCT);
  }

  @ParameterizedTest
  @CsvSource({
    "javafx.., org.steadycall.app.ui..",
    "picocli.., org.steadycall.app.cli",
    "io.netty.., org.steadycall.transport..",
    "org.bytedeco.., org.steadycall.media.."
  })
  void eachLibraryHasOneHome(String library, String home) {
    noClasses()
        .that()
        .resideOutsideOfPackage(home)
        .should()
        .dependOnClassesThat()
        .resideInAPackage(library)
        .check(PRODUCT);
  }

  /** Each package of the application may use only those on later lines. */
  @Test
  void theApplicationsArrowsPointOneWay() {
    List<List<String>> floors =
        List.of(
            List.of("cli"),
            List.of("ui"),
            List.of("launch"),
            List.of("phone"),
            List.of("call", "link", "diagnosis"),
            List.of("devices", "contacts", "conversation", "group"),
            List.of("events", "desktop"),
            List.of("tuning"),
            List.of("stats"),
            List.of("settings"),
            List.of("files"));
    var notBelow = new ArrayList<String>();
    for (List<String> floor : floors) {
      floor.forEach(name -> notBelow.add("org.steadycall.app." + name + ".."));
      for (String name : floor) {
        String own = "org.steadycall.app." + name + "..";
        noClasses()
            .that()
            .resideInAPackage(own)
            .should()
            .dependOnClassesThat(
                resideInAnyPackage(notBelow.toArray(String[]::new))
                    .and(resideOutsideOfPackage(own)))
            .check(PRODUCT);
      }
    }
    classes()
        .that()
        .resideInAPackage("org.steadycall.app..")
        .should()
        .resideInAnyPackage(notBelow.toArray(String[]::new))
        .check(PRODUCT);
  }

  @ParameterizedTest
  @CsvSource({"law, estimate", "law, control", "estimate, control", "control, allocate"})
  void eachStageOfTheControllerKnowsNoneAfterIt(String earlier, String later) {
    noClasses()
        .that()
        .resideInAPackage("..congestion." + earlier)
        .should()
        .dependOnClassesThat()
        .resideInAPackage("..congestion." + later)
        .check(PRODUCT);
  }

  @Test
  void packagesFormNoCycle() {
    slices().matching("org.steadycall.(**)").should().beFreeOfCycles().check(PRODUCT);
  }

  @Test
  void nothingStaticChanges() {
    fields().that().areStatic().should().beFinal().check(PRODUCT);
  }
}
