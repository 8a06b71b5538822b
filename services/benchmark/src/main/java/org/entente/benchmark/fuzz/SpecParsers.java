package org.entente.benchmark.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.entente.federation.analysis.catalog.Analyses;
import org.entente.federation.flow.SessionFailure;
import org.entente.federation.policy.Policy;
import org.entente.federation.rows.RowFilter;
import org.entente.federation.spec.SessionSpec;
import org.entente.participant.peer.trust.Card;
import org.entente.participant.web.ApiException;
import org.entente.svm.read.ReadOptions;
import org.entente.svm.read.UnreadableFile;
import org.entente.svm.table.Cursor;
import org.entente.svm.table.Table;

/** What a request or a property says: a spec with its filter, read options, a query, a card and a proxy's settings. */
final class SpecParsers {
    private SpecParsers() {}

    static List<Parser> all() throws Exception {
        Table table = TableParsers.read(TableSeeds.CSV.getBytes(UTF_8), ReadOptions.NONE);
        var spec = new Parser("spec", input -> spec(input, table), SpecParsers::specs, SessionFailure.class);
        var select = HiddenMethod.of("dataset.SelectCheck", "oneSelect", String.class, Set.class);
        var hosts = HiddenMethod.of("peer.wire.NoProxyList", "parse", String.class);
        var covers = HiddenMethod.of("peer.wire.NoProxyList", "covers", String.class, int.class);
        var proxy = HiddenMethod.of("peer.wire.HttpProxy", "parse", String.class);
        return List.of(
                spec,
                JsonSwaps.of(spec),
                new Parser("read options", SpecParsers::options, SpecParsers::optionSeeds, UnreadableFile.class),
                new Parser(
                        "query",
                        input -> select.call(new String(input, UTF_8), Set.of("INTO")),
                        () -> Inputs.texts(
                                "WITH t AS (SELECT 'a', \"b\", `c`, [d] /* e */ FROM f) -- g\nSELECT -1.5e3 / $h FROM t;"),
                        ApiException.class),
                new Parser(
                        "card",
                        SpecParsers::card,
                        () -> Inputs.texts("budapest\nhttps://127.0.0.1:8444/\n" + Card.EXAMPLE_FINGERPRINT),
                        ApiException.class),
                new Parser(
                        "proxy",
                        input -> proxy.call(new String(input, UTF_8)),
                        () -> Inputs.texts("http://user:a%40b@127.0.0.1:3128/")),
                new Parser(
                        "hosts without a proxy",
                        input -> {
                            Object list = hosts.call(new String(input, UTF_8));
                            for (String host : List.of("localhost", "127.0.0.1", "[::1]")) {
                                covers.callOn(list, host, 8444);
                            }
                        },
                        () -> Inputs.texts("*.example.org, 127.0.0.2/32 [::2]:8444,::2/128,localhost.:1")));
    }

    private static void spec(byte[] input, Table table) {
        SessionSpec spec = SessionSpec.fromJson(new String(input, UTF_8));
        Analyses.check(spec);
        Analyses.of(spec).disclose(spec.members().get(0), spec, Policy.LAXEST);
        // The other members get the spec as this one writes it.
        SessionSpec.fromJson(spec.terms().spec());
        RowFilter filter = RowFilter.of(spec);
        if (filter.conditions().stream().allMatch(condition -> table.find(condition.column()) >= 0)) {
            var passes = filter.bind(table);
            for (Cursor row = table.cursor(); row.next(); ) {
                var unused = passes.test(row);
            }
        }
    }

    private static List<byte[]> specs() {
        return Stream.of(
                        "'C':[0.1,1],'folds':3,'holdout':0.2,'probability':true,'classWeight':'balanced','exclude':['id'],'categorical':['ward'],'tolerance':0.01,'maxRounds':9",
                        "'where':[{'column':'age','op':'>=','value':18},{'column':'ward','op':'in','value':['west',1,true]},{'column':'seen','op':'!=','value':'2020-01-31'}],'name':'n','purpose':'p'",
                        "'kernel':{'type':'rbf','gamma':0.5,'features':20},'seed':1,'multiclass':'one-vs-one','scaling':'none','validation':'leave-one-site-out','classWeights':{'yes':2},'group':'id','sampleWeight':'dose'",
                        "'privacy':{'epsilon':1,'delta':1e-6,'classes':['yes','no'],'highestIndex':9,'columns':[{'name':'age','min':0,'max':99},{'name':'ward','levels':['west']}]}",
                        "'algorithm':'mom-dsvm','eta':1,'noise':0.1,'quantizeBits':8,'online':true,'topology':{'type':'custom','edges':[['a','b'],['b','c']]},'onMemberLoss':'continue','waitLimit':'PT5S'",
                        "'algorithm':'pdmm','gamma':1,'averaging':0.5,'asynchronous':true,'topology':{'type':'ring'},'positiveLabels':['yes']",
                        "'algorithm':'douglas-rachford','lossBudget':5,'relaxation':1,'overlap':'id','sharedPoints':5,'kernel':{'type':'rbf'}",
                        "'algorithm':'random-projection','batchSize':4,'hardMargin':true,'topology':{'type':'switching','schedule':[[['a','b']],[['b','c']]]}",
                        "'analysis':'poisson','exposure':'dose','reference':{'ward':'west'},'siteEffects':true,'robust':true,'missing':'mean'",
                        "'analysis':'cox','time':'age','C':1",
                        "'analysis':'summary','columns':['age']")
                .map(fields -> ("{'dataset':'d','members':['a','b','c'],'label':'ill'," + fields + "}")
                        .replace('\'', '"')
                        .getBytes(UTF_8))
                .toList();
    }

    /** The first piece has an option on each line. The last is the file that is read with them. */
    private static void options(byte[] input) {
        List<byte[]> pieces = Inputs.pieces(input);
        Map<String, String> given = new HashMap<>();
        new String(pieces.get(0), UTF_8)
                .lines()
                .map(line -> line.split("=", 2))
                .filter(pair -> pair.length == 2)
                .forEach(pair -> given.put(pair[0], pair[1]));
        TableParsers.read(pieces.get(pieces.size() - 1), ReadOptions.parse(given));
    }

    private static List<byte[]> optionSeeds() {
        return Stream.of(
                        "format=csv\nencoding=windows-1250\nseparator=,\nquote=double\nheader=true\nskip=0\nfooter=1",
                        "decimal=point\ndateOrder=dmy\nmissing=-999,x\nnotMissing=NA\nunits=kg\ntext=ward\nkeep=id\nnumbers=id",
                        "columns=a,b,c,d,e,f\nheader=false\nskip=1\nsheet=a",
                        "format=libsvm\nencoding=utf-16\nseparator=space\nquote=none")
                .map(options -> Inputs.joined(Inputs.texts(options, TableSeeds.CSV)))
                .toList();
    }

    private static void card(byte[] input) {
        String[] fields = (new String(input, UTF_8) + "\n\n").split("\n", -1);
        new Card(fields[0], fields[1], fields[2]).checked();
    }
}
