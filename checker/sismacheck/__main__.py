from sismacheck.cli import main

main()
