from glareccx.cli import main

main()
