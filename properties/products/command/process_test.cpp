// The built command among files, pipes, terminals and other tools.
#include "support.hpp"

namespace palstream::cli::testing {
namespace {

class Process : public ::testing::Test, protected Folder {
protected:
    Process() { write("a.fa", ">a\nCCGAATTCCC\n"); }

    // 3 MB, with a palindrome that only --exact gives in full.
    void write_long_record() const {
        write("long.fa", ">long\nC" + wrapped(repeated("AT", 100001) + std::string(3000000, 'C'), 80));
    }
};

class ProcessWithTools : public Process {
protected:
    // All that a terminal receives, from both streams. The script's own input is that terminal too.
    Finished run_on_terminal(const std::string& script) const {
        write("inner", script);
        return run(
            "mkfifo keys; TERM=xterm SHELL=/bin/sh script -qec 'bash inner' /dev/null 0<> keys; status=$?; "
            "rm keys; exit $status");
    }
};

TEST_F(Process, TheRemainingFilesAreReadAfterAnError) {
    write("bad.fa", ">ok\nAT\n>bad\nA1\n");
    const Finished finished = run("mkdir folder; printf aba | palstream missing bad.fa folder - $'\\e[1m' a.fa");
    EXPECT_EQ(finished.status, 1);
    EXPECT_EQ(columns(finished.output, "file record length"), "bad.fa ok 2; - - 3; a.fa a 6");
    EXPECT_THAT(split(finished.errors, '\n'),
                ElementsAre(HasSubstr("missing: cannot open: No such file"), HasSubstr("bad.fa: line 4, record 'bad'"),
                            HasSubstr("folder: is a directory"), HasSubstr("\\x1B[1m: cannot open"), ""));
}

TEST_F(Process, IsQuietInAPipeButForHints) {
    write_long_record();
    const Finished finished = run("palstream long.fa");
    EXPECT_EQ(columns(finished.output, "exact"), "false");
    EXPECT_EQ(finished.errors, "");
    EXPECT_THAT(run("echo GAATTC | palstream").errors, HasSubstr("hint: standard input: this looks like DNA"));
    EXPECT_EQ(run("echo GAATTC | palstream --quiet").errors, "");
}

TEST_F(Process, SaysWhichLimitsGaveNoRepeat) {
    write("far.fa", ">far\n" + std::string(2001, 'C') + "\n");
    EXPECT_EQ(run("palstream --arm 9 a.fa").errors,
              "palstream: hint: a.fa: found no repeat with arms of at least 9, a spacer of at most 100 and at most 0 "
              "mismatches\n");
    EXPECT_THAT(run("palstream --arm 30 --identity 90 far.fa").errors,
                ::testing::AllOf(HasSubstr("at most 2000 and an identity of at least 90%"), HasSubstr("--spacer")));
    EXPECT_EQ(run("palstream --arm 3 a.fa; palstream --arm 9 --quiet a.fa").errors, "");
    for (const std::string input : {"raw", "lines"}) {
        EXPECT_THAT(run("echo GAATTAAG | palstream --arm 3 --input " + input).errors, HasSubstr("looks like DNA"));
        EXPECT_EQ(run("echo GAATTAAG | palstream --arm 3 --alphabet bytes --input " + input).errors, "");
    }
}

TEST_F(Process, WarnsOnceForEachFileOfWhatItGaveUp) {
    Random random(1);
    const std::string arm = random_string(random, 400, "ACGT");
    const std::string crowded = repeated(arm + "NNNNN", 200) + mirror_of(arm) + "\n";
    write("crowded.fa", ">calm\nACGT\n>first\n" + crowded + ">second\n" + crowded);
    const std::string command = "palstream --quiet --arm 300 --identity 95 ";
    const auto warning = ::testing::ContainsRegex("warning: .* gave up at 2 places, .* 'first' at position 81[0-3]..;");
    EXPECT_THAT(split(run(command + "crowded.fa a.fa crowded.fa").errors, '\n'), ElementsAre(warning, warning, ""));
    EXPECT_THAT(split(run("(cat crowded.fa; printf '>bad\\n%%') | " + command).errors, '\n'),
                ElementsAre(warning, HasSubstr("'bad'"), ""));
}

TEST_F(Process, SplitWritesOneKindOfFileAndCountsItsReads) {
    write("a.fq", "@q\nACGT\n+\nIIII\n");
    const Finished fastq = run("palstream --split /dev/null a.fq a.fa a.fq");
    EXPECT_EQ(fastq.status, 1);
    EXPECT_EQ(fastq.output, repeated(read("a.fq"), 2));
    EXPECT_THAT(fastq.errors, ::testing::AllOf(HasSubstr("a.fa: this has no qualities"),
                                               ::testing::EndsWith("2 reads, 0 folded (0.0%)\n")));
    const Finished fasta = run("palstream --split --quiet a.fa a.fq");
    EXPECT_EQ(fasta.output, read("a.fa"));
    EXPECT_THAT(split(fasta.errors, '\n'), ElementsAre(HasSubstr("a.fq: this is FASTQ"), ""));
}

TEST_F(ProcessWithTools, SamtoolsReadsThePieces) {
    Random random(1);
    const std::string arm = random_string(random, 300, "ACGT");
    write("r.fq", "@r\tRG:Z:a\tMN:i:600\n" + arm + mirror_of(arm) + "\n+\n" + std::string(600, 'I') + "\n");
    const Finished finished =
        run("palstream --split r.fq > cut.fq && samtools import -T '*' cut.fq | samtools view | cut -f1,12-");
    EXPECT_EQ(finished.output, "r:1-300\tRG:Z:a\tMN:i:300\tpi:Z:r\nr:301-600\tRG:Z:a\tMN:i:300\tpi:Z:r\n");
    EXPECT_EQ(finished.errors, "palstream: 1 read, 1 folded (100.0%)\n");
    EXPECT_THAT(run_on_terminal("palstream --folds r.fq").output, ::testing::ContainsRegex("r.fq +r +600 +300 +0 "));
    const Finished to_terminal = run_on_terminal("samtools import r.fq -o r.bam; palstream --split --quiet r.bam");
    EXPECT_EQ(to_terminal.status, 1);
    EXPECT_THAT(to_terminal.output, ::testing::MatchesRegex("palstream: r.bam: the output would be BAM[ -~]*\r\n"));
}

TEST_F(Process, TellsOfCirclesAndOfNamesThatComeTwice) {
    write("p.gb", repeated("LOCUS       Exported 6 bp DNA circular\nORIGIN\n 1 gaattc\n//\n", 3));
    EXPECT_THAT(split(run("palstream --arm 3 p.gb").errors, '\n'), ElementsAre(HasSubstr("--circular"), ""));
    EXPECT_EQ(run("palstream p.gb; palstream --arm 3 --circular p.gb; palstream --format bed a.fa").errors, "");
    const auto warning = HasSubstr("p.gb: record 'Exported' has the name of an earlier one");
    for (const std::string format : {"bed", "gff3"}) {
        EXPECT_THAT(split(run("palstream p.gb a.fa p.gb --format " + format).errors, '\n'),
                    ElementsAre(warning, warning, ""));
    }
}

TEST_F(ProcessWithTools, OtherToolsReadRowsAcrossTheOrigin) {
    const std::string circle = "GGATCCGTTTTCGGATCCAAAAAA";
    for (const std::size_t by : {3U, 9U, 13U}) {
        write("c.fa", ">c\n" + circle.substr(by) + circle.substr(0, by) + "\n");
        const Finished finished = run(
            "set -e; rm -f c.fa.fai; samtools faidx c.fa; scan() { palstream --arm 7 --circular --format $1 c.fa; }; "
            "scan gff3 > c.gff3; gt gff3validator c.gff3 2> /dev/null; bedtools sort -i c.gff3 | wc -l; "
            "scan bed | bedtools getfasta -split -fi c.fa -bed - -tab | cut -f2; "
            "scan bedpe | bedtools pairtobed -a - -b <(printf 'c\\t0\\t24\\n') -type both | cut -f7 | sort -u");
        const std::string arms = by == 3 ? "TCCGCGGATCCGGA" : by == 9 ? "CGGATCCGGATCCG" : "GATCCGGATCCGCG";
        EXPECT_EQ(finished.output, "input is valid GFF3\n4\n" + arms + "\ninverted_repeat_1\n") << finished.errors;
    }
}

TEST_F(Process, AFailedWriteIsAnError) {
    for (const std::string command : {"palstream a.fa > /dev/full", "palstream --help > /dev/full",
                                      "palstream a.fa >&-", "palstream --input lines < <(yes) > /dev/full"}) {
        const Finished finished = run(command);
        EXPECT_EQ(finished.status, 1) << command;
        EXPECT_THAT(finished.errors, HasSubstr("cannot write to standard output: "));
    }
}

TEST_F(Process, AFailedCloseIsAFailedWrite) {
    const Finished finished = run("LD_PRELOAD='"s + failing_close + "' palstream a.fa");
    EXPECT_EQ(finished.status, 1);
    EXPECT_THAT(finished.errors, HasSubstr("cannot write to standard output: Disk quota exceeded"));
}

TEST_F(Process, ItsOwnOutputIsNotRead) {
    for (const std::string arguments : {"a.fa out a.fa > out", "a.fa - a.fa < out > out", "a.fa ./out a.fa >> out"}) {
        const Finished finished = run(": > out; ulimit -f 64; palstream --input lines --every 9 " + arguments);
        EXPECT_EQ(finished.status, 1);
        EXPECT_THAT(finished.errors, HasSubstr("this input is also the output"));
        EXPECT_EQ(columns(read("out"), "file"), repeated("a.fa; ", 5) + "a.fa");
    }
    EXPECT_EQ(run("palstream /dev/null > /dev/null").status, 0);
}

TEST_F(Process, TheInputPipeKeepsItsSize) {
    const Finished finished = run(R"(size() { python3 -c 'import fcntl; print(fcntl.fcntl(0, fcntl.F_GETPIPE_SZ))'; }
        cat a.fa | { size; palstream > /dev/null; size; } | uniq -c)");
    EXPECT_THAT(finished.output, HasSubstr(" 2 "));
}

TEST_F(Process, AFormatWithoutAnAlphabetColumnIsToldOfLetters) {
    write("p.fa", ">p\nMKLLKE\n");
    EXPECT_THAT(run("palstream --format bed a.fa p.fa").errors, ::testing::MatchesRegex("[^\n]*p.fa: [^\n]*letters.*"));
    EXPECT_EQ(run("palstream p.fa; palstream --format bed --alphabet letters p.fa").errors, "");
}

// Each archive also holds what is no sequence, as a package from NCBI Datasets does.
TEST_F(ProcessWithTools, TheAdviceGivesTheRightRows) {
    write("r.sam", "@HD\tVN:1.6\na\t4\t*\t0\t0\t*\t*\t0\t0\tCCGAATTCCC\t*\n");
    const Finished made = run(R"(set -e; mkdir data; cp a.fa data/genomic.fna; echo 'Read me' > README.md
        printf '>p\nMKL\n' > data/protein.faa; zip -qr p.zip README.md data; tar -cf p.tar README.md data
        samtools view -C r.sam > r.cram; lzma -k a.fa; iconv -t UTF-32 a.fa > wide; xz -k p.zip p.tar r.sam wide a.fa.lzma)");
    ASSERT_EQ(made.status, 0) << made.errors;
    for (const std::string file : {"p.zip", "p.zip.xz", "p.tar", "p.tar.xz", "r.sam", "r.sam.xz", "r.cram", "a.fa.lzma",
                                   "a.fa.lzma.xz", "wide", "wide.xz"}) {
        const Finished advised = run("file=" + file + R"sh(
            advice=$(palstream --input fasta $file 2>&1 >/dev/null)
            eval "$(sed -E "s/.*(as in|with|pipe:) //; s/FILE/$file/" <<< $advice)")sh");
        EXPECT_EQ(advised.status, 0) << file << advised.errors;
        EXPECT_EQ(columns(advised.output, "record start length"), "a 2 6") << file;
    }
}

TEST_F(ProcessWithTools, BedtoolsDropsNoRow) {
    for (const std::string name : {"track1", "Track", "browsers", "chrom", "visibility2", "#", "!a", ">a", "chrom1"}) {
        write("named.fa", ">" + name + "\nGAATTC\n");
        EXPECT_THAT(run("palstream --format bed named.fa | bedtools merge").output, HasSubstr("\t0\t6\n")) << name;
    }
}

TEST_F(Process, AClosedPipeEndsTheRunQuietly) {
    const Finished finished = run("palstream --input lines < <(yes 2> /dev/null) | head -n 2");
    EXPECT_EQ(finished.status, 0);
    EXPECT_EQ(columns(finished.output, "record"), "1");
    EXPECT_EQ(finished.errors, "");
}

// The writer goes on only after it has read the row.
TEST_F(Process, RowsArriveWhileThePipeStalls) {
    const auto first_row = [&](const std::string& flags, const std::string& input) {
        return run("coproc palstream --format jsonl " + flags + "\nprintf '" + input + "' >&${COPROC[1]}\n" +
                   "read -r -t 60 row <&${COPROC[0]} && echo \"$row\"")
            .output;
    };
    EXPECT_THAT(first_row("--every 6", ">s\\nGAATTC"), HasSubstr(R"("text":"GAATTC","final":false)"));
    EXPECT_THAT(first_row("--input lines", "abba\\n"), HasSubstr(R"("text":"abba")"));
}

TEST_F(Process, ExactNeedsNoTemporaryFileWhereItCanSeek) {
    write_long_record();
    for (const std::string command :
         {"palstream --exact long.fa", "palstream --exact < long.fa", "cat a.fa | palstream --exact",
          "cat a.fa long.fa > both.fa; { read; read; palstream --exact; } < both.fa"}) {
        const Finished finished = run("export TMPDIR=/missing; " + command);
        EXPECT_THAT(columns(finished.output, "record start length"), ::testing::AnyOf("long 1 200002", "a 2 6"))
            << command;
        EXPECT_EQ(finished.errors, "");
    }
}

TEST_F(Process, ExactSpoolsIntoTmpdirWithoutAName) {
    write_long_record();
    // By the time that cat has ended, all but a pipe's worth of the record has been spooled.
    const Finished finished = run(R"(mkdir spool; mkfifo pipe
        TMPDIR=$PWD/spool palstream --exact pipe & exec 3> pipe; cat long.fa >&3
        ls -l /proc/$!/fd | grep -c "$PWD/spool/" >&2; ls -A spool >&2; exec 3>&-; wait $!)");
    EXPECT_EQ(columns(finished.output, "start length exact"), "1 200002 true");
    EXPECT_EQ(finished.errors, "1\n");
}

TEST_F(Process, ASpoolThatCannotBeWrittenIsAClearError) {
    write_long_record();
    write("long.gz", gzip(read("long.fa")));
    for (const auto& [setup, cause] :
         {std::pair{"export TMPDIR=/missing", "/missing: No such file"}, {"ulimit -f 64", "File too large"}}) {
        const Finished finished = run(setup + "; palstream --exact long.gz a.fa"s);
        EXPECT_EQ(finished.status, 1);
        EXPECT_EQ(columns(finished.output, "record"), "a");
        EXPECT_THAT(finished.errors,
                    ::testing::AllOf(HasSubstr("long.gz: record 'long'"), HasSubstr(cause), HasSubstr("TMPDIR")));
    }
}

TEST_F(ProcessWithTools, ATerminalGetsTheUsageInPlaceOfAWait) {
    const Finished finished = run_on_terminal("palstream");
    EXPECT_EQ(finished.status, 2);
    EXPECT_THAT(finished.output, HasSubstr("Usage: palstream"));
}

TEST_F(ProcessWithTools, ATerminalGetsAlignedColumnsAndAHint) {
    write_long_record();
    EXPECT_EQ(run_on_terminal("palstream a.fa").output,
              "file  record  alphabet  symbols  start  end  length  upper_bound  exact  text\r\n"
              "a.fa  a       dna            10      2    8       6            6  true   GAATTC\r\n");
    EXPECT_THAT(run_on_terminal("palstream long.fa").output, HasSubstr("hint: a result is not exact; --exact"));
    EXPECT_THAT(run_on_terminal("palstream --quiet long.fa").output, Not(HasSubstr("hint")));
}

TEST_F(ProcessWithTools, ATerminalGetsProgressAfterASecondAndThenLosesIt) {
    // The first megabytes outgrow the pipe, so the pause starts after the command has.
    const std::string slow =
        "{ head -c 4M /dev/zero; sleep 1.1; head -c 1M /dev/zero; } | palstream --input raw --alphabet dna";
    EXPECT_THAT(run_on_terminal(slow).output,
                ::testing::AllOf(HasSubstr("standard input  "), HasSubstr("/s\r\x1B[Kfile  ")));
    EXPECT_THAT(run_on_terminal(slow + " --quiet").output, Not(HasSubstr("\x1B")));
    EXPECT_THAT(run_on_terminal(slow + " --every 1M | cat").output, Not(HasSubstr("\x1B")));
    EXPECT_EQ(run(slow).errors, "");
}

TEST_F(ProcessWithTools, BedtoolsCutsOutReverseComplementPalindromes) {
    Random random(1);
    const std::string first = random_string(random, 30000, "ACGTacgtN");
    write("g.fa", ">gi|1|x about\n" + wrapped(first, 70) + ">=2\nAAAA\n>-3\nGAATTC\n");
    const Finished finished =
        run("palstream --all 6 --format bed g.fa > g.bed && bedtools getfasta -tab -fi g.fa -bed g.bed");
    ASSERT_EQ(finished.status, 0) << finished.errors;
    const std::vector<Fields> cuts = rows_of("place\ttext\n" + finished.output);
    EXPECT_EQ(cuts.size(),
              reference::maximal_palindromes(reference::to_text(first), reference::Alphabet::dna, 6).size() + 1);
    for (const Fields& cut : cuts) {
        EXPECT_TRUE(reference::is_palindrome(reference::to_text(cut.at("text")), reference::Alphabet::dna))
            << cut.at("place");
    }
}

TEST_F(ProcessWithTools, BedtoolsCutsOutTheTwoArms) {
    write("h.fa", ">h\nCAGGATCCGTTTTCGGATCCA\n");
    EXPECT_EQ(run("palstream --arm 7 --format bed h.fa | bedtools getfasta -split -tab -fi h.fa -bed -").output,
              "h:2-20\tGGATCCGCGGATCC\n");
    EXPECT_THAT(run_on_terminal("palstream --arm 6 --max-arm 6 h.fa").output,
                ::testing::AllOf(HasSubstr("  6       4            0    100.00  false  "), HasSubstr("--max-arm")));
}

TEST_F(ProcessWithTools, GenomeToolsAcceptsTheGff3) {
    write("odd; name=.fa", ">\nAT\n>>a;b=%\x1B\xFF\nGAATTC\n>#c\n" + repeated("AT", 200) + "\n>#c\nAT\n>none\nAA\n");
    write("text", "a b a\n \n;=,&%\t%&,=;\n\xFF\n\"\n");
    for (const std::string arguments : {"odd* a.fa", "--all 2 odd*", "--input lines text",
                                        "--arm 1 --spacer 2 odd* a.fa", "--arm 1 --input lines text"}) {
        const Finished finished =
            run("palstream --format gff3 " + arguments + " > out.gff3 && gt gff3validator -typecheck so out.gff3");
        EXPECT_EQ(finished.status, 0) << finished.errors << read("out.gff3");
    }
}

}  // namespace
}  // namespace palstream::cli::testing
