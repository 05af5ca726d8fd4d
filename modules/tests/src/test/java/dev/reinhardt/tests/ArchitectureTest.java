package dev.reinhardt.tests;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.properties.HasName.Predicates.nameMatching;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaField;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import dev.reinhardt.settings.Description;
import dev.reinhardt.settings.Fragment;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArchitectureTest {
    /** From the bottom up. */
    private static final List<List<String>> LAYERS = List.of(
            List.of("core", "settings", "validation"),
            List.of("http", "db", "templates", "cache", "mail", "i18n"),
            List.of("middleware", "migrations", "tasks"),
            List.of(
                    "auth",
                    "contrib",
                    "forms",
                    "rest",
                    "admin",
                    "pages",
                    "live",
                    "exec",
                    "oidc",
                    "passkeys",
                    "webhooks"),
            List.of("server", "redis", "rabbitmq", "s3", "images", "xlsx"),
            List.of("app"),
            List.of("bundle", "full", "cli", "dev", "testkit", "processor", "pagescompiler"));

    /** Each internal class that another module may use, and which. "any" marks the toolbox of all. */
    private static final String ALLOWED_INTERNALS = """
            admin.internal.site.BrowsedDatabase: cli
            admin.internal.transfer.Workbooks: xlsx
            app.internal.DevTools: dev
            app.internal.Generation: dev
            app.internal.InProcessWorker: cli
            app.internal.Logs: cli testkit
            auth.internal.AccountLink: admin oidc passkeys
            auth.internal.AccountScreens: admin oidc passkeys
            auth.internal.Devices: passkeys
            auth.internal.Listed: oidc passkeys
            auth.internal.LoginMethod: oidc passkeys
            auth.internal.LoginPage: admin
            auth.internal.OtherFactor: passkeys
            cache.internal.KeyLocks: auth middleware
            cache.internal.RemoteChannel: live redis
            cache.internal.RemoteStores: redis
            core.internal.Activity: db http middleware testkit
            core.internal.Alarm: app db
            core.internal.BuildStep: dev pagescompiler
            core.internal.Carriers: server tasks
            core.internal.Conversion: any
            core.internal.Conversions: any
            core.internal.Deadline: admin live middleware tasks
            core.internal.DeclaredType: any
            core.internal.Digests: any
            core.internal.Durations: cache exec middleware oidc tasks webhooks
            core.internal.FileReference: app db http
            core.internal.Folders: app cli db dev exec middleware pagescompiler processor testkit
            core.internal.Identifiers: cli db migrations processor
            core.internal.Internal: any
            core.internal.Lazy: any
            core.internal.Libraries: any
            core.internal.Locality: db http i18n validation
            core.internal.Masking: admin app db dev forms http middleware settings
            core.internal.Names: any
            core.internal.OnDemandCheck: app
            core.internal.OutageLog: live rabbitmq tasks
            core.internal.PathPattern: http processor rest
            core.internal.Percent: contrib db http middleware s3 settings testkit
            core.internal.Programs: cli dev
            core.internal.RecordShape: any
            core.internal.Reflection: i18n
            core.internal.Scaffold: admin cli dev pagescompiler
            core.internal.Skipping: db http
            core.internal.Subscriber: live rabbitmq redis tasks
            core.internal.Texts: any
            core.internal.json.JsonForms: admin auth db http live middleware rest tasks
            db.internal.Lists: admin
            db.internal.Misfits: admin
            db.internal.TablePrefix: migrations
            db.internal.changes.Footprint: live
            db.internal.changes.LiveTables: live
            db.internal.changes.Observation: auth live
            db.internal.changes.Pins: auth live
            db.internal.changes.SharedReads: live
            db.internal.dialect.Dialect: auth migrations
            db.internal.dialect.Spellings: forms migrations
            db.internal.dialect.TimeSpelling: migrations
            db.internal.execution.Announcer: auth migrations
            db.internal.execution.Executor: app auth live migrations
            db.internal.execution.Notifications: live tasks
            db.internal.execution.Transactions: live
            db.internal.files.FileNames: app middleware s3
            db.internal.files.IncomingFile: middleware
            db.internal.files.ReleasedFile: app
            db.internal.files.RemoteStorages: app s3
            db.internal.files.RollbackStorage: app
            db.internal.sql.Accents: admin
            db.internal.sql.Sql: live
            db.internal.sql.SqlExpression: live
            db.internal.sql.Unfit: admin migrations
            db.internal.sql.Values: migrations
            db.internal.write.ChildBatch: forms rest
            db.internal.write.EditBatch: admin
            db.internal.write.EditChecks: admin forms rest
            db.internal.write.RowEdit: admin forms rest
            forms.internal.Captions: admin xlsx
            forms.internal.ChildRows: admin rest
            forms.internal.Keys: admin rest
            forms.internal.ListFilter: admin
            forms.internal.Markup: admin
            forms.internal.Markups: admin
            forms.internal.QueryString: admin
            forms.internal.RelationChoices: admin
            http.internal.AddressRanges: auth middleware webhooks
            http.internal.ApiDescriber: app rest testkit
            http.internal.FileResponses: middleware
            http.internal.MediaTypes: admin middleware rest testkit
            http.internal.MultipartSplitter: server
            http.internal.Origins: middleware
            http.internal.Relays: auth live
            http.internal.Replay: admin live middleware pages
            http.internal.WireNames: forms rest
            http.internal.body.BodyBinder: rest
            http.internal.body.Formats: rest webhooks
            http.internal.body.Tree: rest
            i18n.internal.Catalogues: dev middleware
            i18n.internal.Languages: http
            i18n.internal.PoFile: dev
            i18n.internal.Words: dev forms rest
            middleware.files.internal.ImageScaler: admin images
            middleware.files.internal.ScratchFile: s3
            middleware.files.internal.UploadHeaders: s3
            middleware.internal.AccessModels: live
            middleware.internal.SessionEnded: live
            migrations.internal.inspect.Adoption: cli
            migrations.internal.inspect.Introspector: auth
            tasks.internal.BackendProvider: rabbitmq redis
            tasks.internal.OccasionalTasks: admin app
            tasks.internal.TaskTracing: app
            validation.internal.Constraints: admin db http processor rest settings
            validation.internal.RecordRules: db dev http
            """;

    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .withImportOption(place -> !place.contains("test-support"))
            .importPackages("dev.reinhardt");

    private static String[] packages(Stream<String> modules) {
        return modules.map(module -> "dev.reinhardt." + module + "..").toArray(String[]::new);
    }

    @Test
    void everyModuleHasALayer() {
        assertThat(CLASSES.stream().map(ArchitectureTest::module).distinct())
                .containsExactlyInAnyOrderElementsOf(
                        LAYERS.stream().flatMap(List::stream).toList());
    }

    @Test
    void everySettingIsReadByMoreThanItsValidation() {
        var settings = CLASSES.stream()
                .filter(type -> type.isAnnotatedWith(Fragment.class))
                .flatMap(ArchitectureTest::settingsOf)
                .distinct()
                .toList();

        assertThat(settings).hasSizeGreaterThan(100);
        // A database's URL is taken apart into its other settings before any record is made.
        assertThat(settings.stream().filter(setting -> !isRead(setting)).map(JavaField::getFullName))
                .containsExactly("dev.reinhardt.settings.DatabaseSettings.url");
    }

    /** With those of its tables, which are the records whose components have descriptions. */
    private static Stream<JavaField> settingsOf(JavaClass table) {
        return table.getFields().stream()
                .filter(field -> !field.getModifiers().contains(JavaModifier.STATIC))
                .flatMap(field -> Stream.concat(
                        Stream.of(field),
                        field.getType().getAllInvolvedRawTypes().stream()
                                .filter(type -> type.isRecord()
                                        && Stream.of(type.reflect().getRecordComponents())
                                                .anyMatch(
                                                        component -> component.isAnnotationPresent(Description.class)))
                                .flatMap(ArchitectureTest::settingsOf)));
    }

    private static boolean isRead(JavaField setting) {
        var idle = Set.of(setting.getName(), "<init>", "validate", "toString", "equals", "hashCode");
        return Stream.concat(
                        setting.getAccessesToSelf().stream(),
                        setting.getOwner().getMethod(setting.getName()).getAccessesToSelf().stream())
                .anyMatch(access -> !access.getOriginOwner().equals(setting.getOwner())
                        || !idle.contains(access.getOrigin().getName()));
    }

    @Test
    void theBomListsEveryLibraryModule() throws IOException {
        var bom = Files.readString(Path.of("../bom/pom.xml"));
        try (var modules = Files.list(Path.of(".."))) {
            assertThat(modules.map(module -> module.getFileName().toString())
                            .filter(name -> !name.matches("bom|parent|tests|test-support")))
                    .hasSizeGreaterThan(20)
                    .allSatisfy(name -> assertThat(bom)
                            .contains("<artifactId>reinhardt" + (name.equals("bundle") ? "" : "-" + name) + "<"));
        }
    }

    @Test
    void dependenciesPointDownOrSidewaysWithoutACycle() {
        for (int i = 0; i < LAYERS.size() - 1; i++) {
            noClasses()
                    .that()
                    .resideInAnyPackage(packages(LAYERS.get(i).stream()))
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(packages(LAYERS.stream().skip(i + 1L).flatMap(List::stream)))
                    .check(CLASSES);
        }
        slices().matching("dev.reinhardt.(*)..").should().beFreeOfCycles().check(CLASSES);
    }

    @ParameterizedTest
    @CsvSource({"http, db", "db, http"})
    void httpAndTheDatabaseDoNotKnowEachOther(String from, String to) {
        noClasses()
                .that()
                .resideInAnyPackage(packages(Stream.of(from)))
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(packages(Stream.of(to)))
                .check(CLASSES);
    }

    @ParameterizedTest
    @CsvSource({
        "server, org.eclipse.jetty..",
        "redis, redis.clients..",
        "rabbitmq, com.rabbitmq..",
        "db, com.zaxxer..",
        "s3, software.amazon..",
        "images, net.coobird..",
        "xlsx, org.dhatim.."
    })
    void onlyItsAdapterKnowsALibrary(String module, String library) {
        noClasses()
                .that()
                .resideOutsideOfPackages(packages(Stream.of(module)))
                .should()
                .dependOnClassesThat()
                .resideInAPackage(library)
                .check(CLASSES);
    }

    /** Think twice before adding to the list. A line that is no longer needed fails too, so it cannot go stale. */
    @Test
    void onlyTheListedInternalsAreUsedByOtherModules() {
        var users = new TreeMap<String, TreeSet<String>>();
        for (var type : CLASSES) {
            for (var dependency : type.getDirectDependenciesFromSelf()) {
                var target = dependency.getTargetClass().getBaseComponentType();
                if (target.getName().matches("dev\\.reinhardt\\..*\\.internal\\..*")
                        && !module(target).equals(module(type))) {
                    var name = target.getName().replaceAll("^dev\\.reinhardt\\.|\\$.*", "");
                    users.computeIfAbsent(name, _ -> new TreeSet<>())
                            .add(ALLOWED_INTERNALS.contains(name + ": any\n") ? "any" : module(type));
                }
            }
        }

        assertThat(users.entrySet())
                .map(entry -> entry.getKey() + ": " + String.join(" ", entry.getValue()))
                .containsExactlyInAnyOrderElementsOf(ALLOWED_INTERNALS.lines().toList());
    }

    private static String module(JavaClass type) {
        return type.getPackageName().split("\\.", -1)[2];
    }

    @ParameterizedTest
    @CsvSource({"sql, dialect", "sql, execution", "dialect, execution", "execution, write"})
    void noStageOfTheOrmKnowsOneAboveIt(String stage, String above) {
        noClasses()
                .that()
                .resideInAPackage("dev.reinhardt.db.internal." + stage)
                .should()
                .dependOnClassesThat(resideInAPackage("dev.reinhardt.db.internal." + above)
                        .or(nameMatching("dev.reinhardt.db.Database(\\$.*)?")))
                .check(CLASSES);
    }
}
