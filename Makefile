# Each target installs the system packages that it lacks (Debian, Ubuntu) or names them (elsewhere).
need := sh assets/installer/need.sh

.PHONY: run test lint bench screenshots

# Opens the window on the example. Without a display, solves the example on the command line.
run:
	@sh assets/installer/run.sh

test:
	@$(need) window test
	go test -count=1 ./...

lint:
	@$(need) window lint
	@sh .ci/lint.sh

# Times the solver against LEMON.
bench:
	@$(need) bench
	go run ./solver/internal/bench

# Takes the pictures in docs/images again.
screenshots:
	go test ./gui/internal/view -count=1 -run TestScreenshots -screenshots "$(CURDIR)/docs/images"
