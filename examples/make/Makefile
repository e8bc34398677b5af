# Renders templates/NAME.j2 to build/NAME. Each render writes a depfile that names every include and data file it
# read, so a change to one of them rebuilds just the outputs that use it.
INLAY ?= inlay
OUTPUTS := $(patsubst templates/%.j2,build/%,$(wildcard templates/*.j2))

.PHONY: all clean
all: $(OUTPUTS)

build/%: templates/%.j2 Makefile
	$(INLAY) -I partials $< values.yaml -o $@ -M $@.d

clean:
	rm -rf build

-include $(OUTPUTS:=.d)
