# shellcheck shell=bash
# Bash completion for palstream. With no suggestion, bash completes file names.

_palstream() {
    local word=${COMP_WORDS[COMP_CWORD]} flag=${COMP_WORDS[COMP_CWORD - 1]} choices
    # Bash splits --flag=value into three words.
    if [[ $word == = ]]; then
        word=
    elif [[ $flag == = ]]; then
        flag=${COMP_WORDS[COMP_CWORD - 2]}
    fi
    COMPREPLY=()
    case $flag in
        --input) choices='auto raw lines fasta fastq bam genbank embl gfa gff3' ;;
        --alphabet) choices='auto bytes letters dna unicode' ;;
        --format) choices='tsv jsonl bed gff3 stems bedpe svg' ;;
        --name) choices='id version title' ;;
        --pairing) choices='complement wobble iupac mirror' ;;
        --mask) choices='dust lower' ;;
        --summary) return 0 ;;
        --min-piece) ;;
        --arm | --spacer | --min-spacer | --mismatches | --identity | --max-arm | --score | --span | --scoring) ;;
        --epsilon | --additive | --all | --exact-below | --every | --seed | --max-length | --memory-limit | --threads) ;;
        *)
            [[ $word == -* ]] || return 0
            choices='--epsilon --additive --short-only --exact --all --exact-below --realtime --every --input
                --alphabet --format --seed --max-length --memory-limit --explain --quiet --help --version
                --arm --spacer --mismatches --identity --pairing --max-arm --circular --folds --split --name --threads
                --score --span --scoring --min-spacer --mask --best --sort --cigar --shuffle --min-piece --summary'
            ;;
    esac
    compopt +o default +o bashdefault 2> /dev/null
    # The bash of macOS has no mapfile.
    read -r -d '' -a COMPREPLY < <(compgen -W "$choices" -- "$word") || true
}

complete -o default -o bashdefault -F _palstream palstream
